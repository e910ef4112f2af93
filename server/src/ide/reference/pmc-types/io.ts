import { WITH_CALLBACK } from './async';
import type { PmcTypeEntries } from './entry';

const STREAM = {
  'is_closed() -> int': 'Says whether it is closed.',
  'flush()': 'Writes out what is buffered.',
  'buffer_type(string type?) -> string':
    "Gives or sets `'unbuffered'`, `'line-buffered'` or `'full-buffered'`.",
  'buffer_size(int size?) -> int': 'Gives or sets the size of its buffer.',
  'mode() -> string': 'Gives the mode that it was opened with.',
  'eof() -> int': 'Says whether reading has reached the end.',
  'tell() -> int': 'Gives its offset in bytes.',
  'peek() -> string': 'Gives the next byte, and leaves it to be read.',
};
const PRINT = 'Writes a value as text.';
const PUTS = { 'puts(string text) -> int': 'Writes a string.' };
const SEEK = 'Moves to an offset from the start (`whence` 0), the current place (1) or the end (2).';
const BY_PATH = {
  'exists(string path) -> int': 'Says whether anything is at the path.',
  'rename(string from, string to)': 'Moves a file or folder.',
};

export const io: PmcTypeEntries = {
  Handle: {
    text: 'The abstract parent of the types that read and write.',
    methods: {
      'isatty() -> int': 'Says whether it is a terminal.',
      'get_fd() -> int': 'Gives its file descriptor.',
      'read(int count) -> string': `Reads up to \`count\` bytes as a string.${WITH_CALLBACK}`,
      'readline(string separator?) -> string': `Reads one line, with its separator.${WITH_CALLBACK}`,
      'read_bytes(int count?) -> ByteBuffer': 'Reads into a new `ByteBuffer`.',
      'write_bytes(pmc buffer, int count) -> int': 'Writes bytes of a `ByteBuffer`.',
      'close() -> int': `Writes out what is buffered, and closes it.${WITH_CALLBACK}`,
      'record_separator(string separator?) -> string': 'Gives or sets what ends a line.',
      'encoding(string name?) -> string': 'Gives or sets the encoding of its text.',
    },
  },
  FileHandle: {
    text: 'A file, a pipe or a standard stream.',
    parent: 'Handle',
    methods: {
      ...STREAM,
      'open(string path?, string mode?) -> pmc': `Opens a file. The mode has \`r\`, \`w\` or \`a\`, and \`p\` to run a command as a pipe.${WITH_CALLBACK}`,
      'readline_interactive(string prompt?) -> string':
        'Shows a prompt and reads one line, without its line break.',
      'readall(string path?) -> string': `Reads all that is left, or the whole of the named file.${WITH_CALLBACK}`,
      'print(pmc value) -> int': `${PRINT}${WITH_CALLBACK}`,
      'handle() -> int': "Gives the system's number for the open file.",
      'exit_status() -> int': "Gives the exit code of a pipe's command, once it is closed.",
      'seek(int whence, int offset, int high?)': `${SEEK} \`high\` gives the upper bits of a large offset.${WITH_CALLBACK}`,
      'setasync()': 'Asks that reads and writes do not wait.',
      'setblocking()': 'Asks that reads and writes wait.',
    },
  },
  StringHandle: {
    text: 'A handle that reads and writes a string in memory.',
    parent: 'Handle',
    methods: {
      ...STREAM,
      ...PUTS,
      'open(string name?, string mode?) -> pmc': `Opens it. The name is only a label.${WITH_CALLBACK}`,
      'set_mode(string mode)': 'Changes its mode.',
      'readall(string name?) -> string': `Gives its contents.${WITH_CALLBACK}`,
      'print(pmc value)': `${PRINT}${WITH_CALLBACK}`,
      'seek(int whence, int offset)': `${SEEK}${WITH_CALLBACK}`,
    },
  },
  GzipHandle: {
    text: 'Reads and writes gzip files, and compresses strings.',
    parent: 'Handle',
    library: 'gziphandle',
    methods: {
      ...PUTS,
      'open(string path, string mode?) -> pmc': `Opens a gzip file.${WITH_CALLBACK}`,
      'eof() -> int': 'Says whether reading has reached the end.',
      'flush() -> int': 'Writes out what is buffered.',
      'print(pmc value)': `${PRINT}${WITH_CALLBACK}`,
      'version() -> string': 'Gives the version of zlib.',
      'compress(string data) -> string': 'Compresses a string in the zlib format.',
      'uncompress(string data) -> string': 'Undoes `compress`.',
      'crc32(int previous, string data) -> int': 'Continues a CRC-32 checksum, which starts from 0.',
    },
  },
  Env: { text: 'The environment variables, as a hash.' },
  OS: {
    text: 'Works with files and folders by path.',
    methods: {
      ...BY_PATH,
      'cwd() -> string': 'Gives the working directory.',
      'chdir(string path)': 'Changes the working directory.',
      'unlink(string path)': 'Removes a file.',
      'rmdir(string path)': 'Removes an empty folder.',
      'rm(string path)': 'Removes a file or an empty folder.',
      'mkdir(string path, int mode)': 'Makes a folder.',
      'chmod(string path, int mode)': 'Sets the permissions.',
      'stat(string path) -> FixedPMCArray': 'Gives an array of facts about a file.',
      'lstat(string path) -> FixedPMCArray':
        'Gives an array of facts about a file, without following a symbolic link.',
      'link(string from, string to)': 'Makes a hard link.',
      'symlink(string from, string to)': 'Makes a symbolic link.',
      'readlink(string path) -> string': 'Gives the target of a symbolic link.',
      'readdir(string path) -> ResizableStringArray': 'Gives an array of the names in a folder.',
      'umask(int mask) -> int': 'Sets the mask for the permissions of new files, and gives the old one.',
      'get_user_id() -> int': 'Gives the id of the user.',
      'can_read(string path) -> int': 'Says whether the user may read the file.',
      'can_write(string path) -> int': 'Says whether the user may write the file.',
      'can_execute(string path) -> int': 'Says whether the user may run the file.',
    },
    unsupportedMethods: { 'chroot(string path)': 'Changes the root folder of the process.' },
  },
  File: {
    text: 'Tests, copies and renames files.',
    library: 'file',
    methods: {
      ...BY_PATH,
      'is_dir(string path) -> int': 'Says whether the path is a folder.',
      'is_file(string path) -> int': 'Says whether the path is a plain file.',
      'is_link(string path) -> int': 'Says whether the path is a symbolic link.',
      'copy(string from, string to)': 'Copies a file.',
    },
  },
};
