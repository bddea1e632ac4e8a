"""Exit statuses. Those above 128 are what a shell reports for the signal of the same meaning."""

GOOD = 0
BAD_FORMULA = 1
BAD_CALL = 2
INTERRUPTED = 130
PIPE_CLOSED = 141
TERMINATED = 143
