import type { PmcTypeEntries } from './entry';

const SEND = 'Sends a string, and gives its length in bytes.';
const TIMEOUT = 'It waits for one at most `timeout` microseconds.';

export const networkTypes: PmcTypeEntries = {
  Socket: {
    text: 'A network connection or listener: TCP, UDP or a Unix socket. Other tasks run while it waits.',
    parent: 'Handle',
    methods: {
      'socket(int family, int type, int protocol) -> pmc': 'Opens it, with constants of `socket.pasm`.',
      'sockaddr(string host, int port, int family?) -> pmc':
        'Looks up a host and gives its first `Sockaddr`, for IPv4 unless `family` says otherwise.',
      'getaddrinfo(string host, int port, int protocol, int family, int passive) -> pmc':
        'Gives an array of the addresses of a host. A null host is loopback, or with `passive` every interface.',
      'getprotobyname(string name) -> int': 'Gives the number of a protocol such as `tcp`, or -1.',
      'bind(pmc address) -> int':
        'Takes a local address, or the first of an array that is free. Port 0 picks any port.',
      'listen(int backlog) -> int': 'Starts to take connections, after `bind`.',
      'accept() -> pmc': 'Waits for a connection, and gives a `Socket` for it.',
      'connect(pmc address) -> int': 'Connects to an address, or to the first of an array that answers.',
      'local_address() -> pmc': 'Gives its own `Sockaddr`, or null.',
      'remote_address() -> pmc': "Gives its peer's `Sockaddr`, or null.",
      'is_closed() -> int': 'Says whether it is closed.',
      'poll(int events, int seconds, int microseconds) -> int':
        'Waits until it can be read (1) or written (2), and gives the events that hold: 0 if the time ran out.',
      'recv() -> string': 'Waits for data, and gives what has arrived. It is empty once the peer has closed.',
      'read(int count) -> string': 'As `recv`, but gives at most `count` characters.',
      'send(string data) -> int': SEND,
      'puts(string data) -> int': SEND,
    },
  },
  Sockaddr: { text: 'The address of a socket. As a string it is `host:port`.' },
  Select: {
    text: 'Waits until any of several handles is ready.',
    library: 'select',
    methods: {
      'update(pmc handle, pmc value, int events)':
        'Watches a handle for reading (1), writing (2) or errors (4). `value` stands for it in the results.',
      'remove(pmc handle)': 'Stops watching a handle.',
      'max_fd() -> int': 'Gives the highest descriptor that it watches, or -1.',
      'fd_map() -> pmc': 'Gives a hash of the values, by descriptor.',
      'can_read(num timeout) -> pmc': `Gives an array of the values of the handles that can be read. ${TIMEOUT}`,
      'can_write(num timeout) -> pmc': `Gives an array of the values of the handles that can be written. ${TIMEOUT}`,
      'has_exception(num timeout) -> pmc':
        'Waits `timeout` microseconds for urgent data. This VM never sees any, so the array is empty.',
      'select(num timeout) -> pmc': `Gives the arrays of \`can_read\`, \`can_write\` and \`has_exception\`. ${TIMEOUT}`,
    },
  },
};
