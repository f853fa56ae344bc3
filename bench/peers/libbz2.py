"""Times warm calls of libbz2 on standard input. Writes the seconds for one call, and then the result."""
import bz2
import struct
import sys
import time

call = getattr(bz2, sys.argv[1])
data = sys.stdin.buffer.read()
expected = call(data)
spent = calls = 0
while spent < 0.02:
    start = time.perf_counter()
    result = call(data)
    spent += time.perf_counter() - start
    calls += 1
    assert result == expected
sys.stdout.buffer.write(struct.pack('<d', spent / calls) + expected)
