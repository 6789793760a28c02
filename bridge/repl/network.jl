# The socket of a REPL on a compute node, whose address is "tcp <IP address> <port>".
let (_, address, port) = split(ADDRESS)
    socket = Sockets.connect(parse(Sockets.IPAddr, address), parse(Int, port))
    Sockets.nagle(socket, false)
    socket
end
