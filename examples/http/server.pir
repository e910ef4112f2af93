# A small HTTP server, with a task for each connection. It answers each GET with the path that was asked for.
#
#   pir run server.pir [PORT]
#
# It listens on 127.0.0.1 only. Without a port, the system picks one.

.include 'socket.pasm'

.sub main :main
    .param pmc argv
    .local int port
    port = 0
    $I0 = elements argv
    if $I0 < 2 goto start
    port = argv[1]

  start:
    .local pmc listener, address
    listener = new 'Socket'
    listener.'socket'(.PIO_PF_INET, .PIO_SOCK_STREAM, .PIO_PROTO_TCP)
    address = listener.'sockaddr'('127.0.0.1', port)
    listener.'bind'(address)
    listener.'listen'(128)
    address = listener.'local_address'()
    print 'Listening on http://'
    say address

    .const 'Sub' serve = 'serve'
    .local pmc connection, task
  next_connection:
    connection = listener.'accept'()
    task = new 'Task', serve
    setattribute task, 'data', connection
    schedule task
    goto next_connection
.end

# A client that goes away ends only its own task.
.sub serve
    .param pmc connection
    push_eh finish
    answer(connection)
  finish:
    pop_eh
    connection.'close'()
.end

.sub answer
    .param pmc connection
    .local string request, header
    request = connection.'readline'()
  skip_header:
    header = connection.'readline'()
    if header == '' goto done
    if header == "\n" goto parse
    if header != "\r\n" goto skip_header

  parse:
    .local pmc words
    words = split ' ', request
    $I0 = elements words
    if $I0 != 3 goto bad_request
    $S0 = words[0]
    if $S0 != 'GET' goto not_implemented
    $S0 = words[1]
    $S0 = concat 'You asked for ', $S0
    .tailcall respond(connection, '200 OK', $S0)

  bad_request:
    .tailcall respond(connection, '400 Bad Request', 'That is not HTTP')
  not_implemented:
    .tailcall respond(connection, '501 Not Implemented', 'Only GET is served')
  done:
.end

.sub respond
    .param pmc connection
    .param string status
    .param string body
    .local string response
    body .= "\n"
    $I0 = bytelength body
    $S0 = $I0
    response = concat 'HTTP/1.1 ', status
    response .= "\r\nContent-Type: text/plain\r\nConnection: close\r\nContent-Length: "
    response .= $S0
    response .= "\r\n\r\n"
    response .= body
    connection.'send'(response)
.end
