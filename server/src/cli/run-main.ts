import { runCommandLine } from './command-line';

runCommandLine();
