// The libraries that come with Parrot. Those that ship with this VM are always found, so never reported.

const IN_PARROT_8 = `
  Archive/Tar Archive/Zip CGI/QueryHash Config/JSON Configure/genfile Crow Curses Data/Dumper
  Data/Dumper/Base Data/Dumper/Default Digest/MD5 Digest/sha256 Getopt/Obj HLL HTTP/Daemon HTTP/Message Iter
  JSON LWP/Protocol LWP/UserAgent MIME/Base64 Math/Rand NCI/Utils OpenGL OpenGL/Math P6Regex P6object PCT
  PCT/Dumper PCT/Grammar PCT/HLLCompiler PCT/PAST PGE PGE/Dumper PGE/Glob PGE/Hs PGE/Perl6Grammar PGE/Text
  PGE/Util Parrot/Coroutine Parrot/Exception Pg ProfTest ProfTest/Matcher ProfTest/NQPProfile
  ProfTest/PIRProfile ProfTest/Want Range Regex SDL SDL/App SDL/Button SDL/Color SDL/Constants SDL/Event
  SDL/EventHandler SDL/Font SDL/Image SDL/LCD SDL/Rect SDL/Sprite SDL/StopWatch SDL/Surface Stream/Base
  Stream/Combiner Stream/Coroutine Stream/Filter Stream/Lines Stream/ParrotIO Stream/Replay Stream/Sub
  Stream/Writer String/Utils TAP/Formatter TAP/Harness TAP/Parser TGE TclLibrary Test/Builder
  Test/Builder/Output Test/Builder/Test Test/Builder/TestPlan Test/Builder/Tester Test/Class Test/More URI
  URI/Escape YAML/Dumper YAML/Dumper/Base YAML/Dumper/Default YAML/Tiny config distutils dumper libpcre
  ncurses nqp-rx nqp-setting opsc osutils parrotlib pcore pcre postgres uuid yaml_dumper`;

const IN_OLDER_RELEASES = `
  Data/Escape Data/Replace Data/Sort File/Spec File/Spec/Unix File/Spec/Win32 JSON/Parser
  Math/Random/mt19937ar NCI/call_toolkit_init OpenGL_funcs Parrot/Capture_PIR Parrot/HLLCompiler Protoobject
  SQLite3 Tcl/Glob YAML/Parser/Syck random_lib tcpstream`;

/** As `load_bytecode` takes them, without the extension. */
export const PARROT_LIBRARIES: readonly string[] = `${IN_PARROT_8} ${IN_OLDER_RELEASES}`.trim().split(/\s+/);

export const HOW_TO_NAME_PARROT =
  'Set "parrotHome" in pir.json, or PARROT_HOME, to a built or installed Parrot 8, or put its parrot_config on the PATH.';

/** What to say when `load_bytecode` can't find a library, if it is one of Parrot's. */
export function adviceOnLibrary(name: string, parrotHome: string | undefined): string | undefined {
  const stem = name.replace(/^library\//, '').replace(/\.(pbc|pir|pasm)$/, '');
  if (!PARROT_LIBRARIES.includes(stem)) return undefined;
  if (!IN_PARROT_8.split(/\s+/).includes(stem))
    return `'${name}' is one of Parrot's libraries that release 8 no longer has. Add the folder of a copy to "libraryPaths" in pir.json, or pass it with -L.`;
  const lack = parrotHome === undefined ? '' : `, and ${parrotHome} does not have`;
  return `'${name}' is one of Parrot's libraries, which pir-tools does not ship${lack}. ${HOW_TO_NAME_PARROT}`;
}
