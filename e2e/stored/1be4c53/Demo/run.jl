println("rate ", ARGS[1])
ARGS[1] == "2" && exit(3)
