import json
import subprocess

import eqnbox
from eqnbox.explain.graph import graph_dot
from programs import program


def laid_out(source):
    dot = graph_dot(eqnbox.typeset(source, syntax="box")).encode()
    done = subprocess.run([program("dot"), "-Tjson"], input=dot, capture_output=True, check=True)
    assert not done.stderr
    graph = json.loads(done.stdout)
    return {node["name"]: node for node in graph["objects"]}, graph


def words(node):
    return [operation["text"] for operation in node["_ldraw_"] if "text" in operation]


def test_arrows_lead_from_what_a_rule_needs_to_what_it_gives():
    _, graph = laid_out("a sub i")
    names = [node["name"] for node in graph["objects"]]
    arrows = {(names[e["tail"]], names[e["head"]]) for e in graph["edges"] if "style" not in e}
    needs = {
        "B1.ps": "B.ps",
        "B2.ps": "B.ps",
        **{f"B{n}.{each}": f"B{n}.ps" for n in (1, 2) for each in ("wd", "ht", "dp")},
        "B.wd": "B1.wd B2.wd",
        "B.ht": "B1.ht B2.ht B.ps",
        "B.dp": "B1.dp B2.dp B.ps",
    }
    assert arrows == {(tail, head) for head, tails in needs.items() for tail in tails.split()}


def test_attributes_show_their_values_and_boxes_stand_in_order():
    nodes, _ = laid_out("a sub i sub j")
    assert words(nodes["B4.ps"]) == ["ps", "4.9"]
    x = {name: float(nodes[name]["pos"].split(",")[0]) for name in ("B1", "B2", "B3", "B4")}
    assert x["B1"] < x["B2"] and x["B3"] < x["B4"]


def test_the_users_text_stays_text():
    source = r'"];x[\N &lt; <b>\"'
    assert words(laid_out(source)[0]["B"]) == ["B → text", source]
