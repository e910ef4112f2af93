/**
 * The line for the shell that runs a pipe's command. Node gives output and errors a channel each, which would not keep
 * them in order. Its channels are sockets, which Linux can't open by a name such as `/dev/stdin`, so for a command that
 * has such a name, `cat` stands between and makes a true pipe.
 */
export function pipeCommand(command: string, direction: 'read' | 'write'): string {
  if (process.platform === 'win32') return command;
  const needsTruePipe = process.platform === 'linux' && /\/dev\/(std|fd\/)|\/proc\/self\/fd\//.test(command);
  if (!needsTruePipe) return direction === 'read' ? `exec 2>&1; ${command}` : command;
  const quoted = `'${command.replaceAll("'", "'\\''")}'`;
  if (direction === 'write') return `cat | (eval ${quoted})`;
  // A pipeline has the status of its last command, so the first one's goes round it, on descriptor 4.
  return `exec 3>&1; exit $({ { (eval ${quoted}) 2>&1 3>&- 4>&-; echo $? >&4; } | cat >&3; } 4>&1)`;
}
