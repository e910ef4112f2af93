/** A program whose main sub is `body`, with these subs and some for making loopback sockets. */
export const withSockets = (body, subs = '') => `
.include 'socket.pasm'
.sub main :main
  .local pmc listener, address, client, server
  ${body}
.end
${subs}
.sub bound
  .param int type
  .param int family
  .param string host
  $P0 = new 'Socket'
  $P0.'socket'(family, type, 0)
  $P1 = $P0.'sockaddr'(host, 0, family)
  $P0.'bind'($P1)
  $P1 = $P0.'local_address'()
  .return ($P0, $P1)
.end
.sub listening
  ($P0, $P1) = bound(.PIO_SOCK_STREAM, .PIO_PF_INET, '127.0.0.1')
  $P0.'listen'(5)
  .return ($P0, $P1)
.end
.sub connected
  .param pmc address
  $I0 = address[0]
  $I1 = address[1]
  $P0 = new 'Socket'
  $P0.'socket'($I0, $I1, 0)
  $P0.'connect'(address)
  .return ($P0)
.end
.sub start
  .param string name
  .param pmc data
  $P0 = get_global name
  $P1 = new 'Task', $P0
  setattribute $P1, 'data', data
  schedule $P1
  .return ($P1)
.end
`;

/** Connects `client` and `server`. */
export const PAIR = `
  (listener, address) = listening()
  client = connected(address)
  server = listener.'accept'()`;

/** Prints the message of what the code throws. */
export const caught = (code) => `
  push_eh caught
  ${code}
  say 'no error'
  exit 0
caught:
  .get_results ($P9)
  pop_eh
  say $P9`;

export const said = (expression) => `$S9 = ${expression}\nsay $S9`;
