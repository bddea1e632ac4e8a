"""Write figure.png, figure.pdf and figure.svg: a plot whose labels mathtext cannot set."""

import matplotlib.pyplot as plt
import numpy as np

import eqnbox.ext.matplotlib

eqnbox.ext.matplotlib.use(scale=1.15)

t = np.linspace(0, 10, 200)
figure, axes = plt.subplots(figsize=(6.4, 4.4), layout="constrained")
axes.semilogy(t, np.exp(-0.6 * t), label=r"$\ce{2N2O5 -> 4NO2 + O2}$")
axes.semilogy(
    t,
    np.minimum(1, np.exp(1.2 - 0.3 * t)),
    label=r"$c = \begin{cases} c_0 & t \le \tau \\ c_0 e^{-k_2(t-\tau)} & t > \tau \end{cases}$",
)
axes.set_title(
    r"Decay under $\dot{\mathbf c} = \begin{pmatrix} -k_1 & 0 \\ 0 & -k_2 \end{pmatrix} \mathbf c$",
    pad=16,
)
axes.set_xlabel(r"time $t$ in $\si{\minute}$")
axes.set_ylabel(r"concentration in $\si{\mole\per\cubic\metre}$")
axes.text(
    5,
    0.06,
    r"slope $k_1 = \SI{1.0e-2}{\per\second}$",
    color="C0",
    rotation=-31,
    rotation_mode="anchor",
)
axes.legend(loc="lower left")

for suffix in "png", "pdf", "svg":
    figure.savefig(f"figure.{suffix}")
