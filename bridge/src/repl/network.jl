# The socket of a REPL on a compute node, whose address is "tcp <IP address> <port>".
function connect_by_network(sockets::Module, address::String)
    _, host, port = split(address)
    socket = sockets.connect(parse(sockets.IPAddr, host), parse(Int, port))
    sockets.nagle(socket, false)
    return socket
end
