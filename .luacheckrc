std = "max"
max_line_length = 120
exclude_files = { "build" }
files["examples/love"] = { globals = { "love" } }
files["spec"] = { std = "+busted" }
