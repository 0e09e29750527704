"""Runs the checks on the client whose command is given.

ONLY=TEXT picks checks by name. STEERED=no leaves out those that need the flag --steered.
CONFIRMED=no leaves out those of confirmed separation. INTERLACE=PATH names the server's launcher.
"""

import os
import signal
import sys
import unittest

import processes

signal.signal(signal.SIGTERM, signal.default_int_handler)
processes.CLIENT_COMMAND.extend(sys.argv[1:])
loader = unittest.TestLoader()
loader.testNamePatterns = [f"*{os.environ.get('ONLY', '')}*"]
names = ["test_rules", "test_link", "test_real_server.RealServerTest"]
if os.environ.get("STEERED") != "no":
    names += ["test_steering", "test_real_server.SteeredRealServerTest"]
if os.environ.get("CONFIRMED") != "no":
    names += ["test_confirmed.LimitsTest", "test_confirmed.ConfirmedServerTest"]
suite = loader.loadTestsFromNames(names)
result = unittest.TextTestRunner().run(suite)
sys.exit(0 if result.testsRun and result.wasSuccessful() else 1)
