import os

# Plots need no screen.
os.environ["MPLBACKEND"] = "agg"
