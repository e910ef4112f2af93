// Runs when the front end's bundle is loaded, which may be in the middle of a program.
import { restoreTuning } from '../vm/engine-flags';

restoreTuning();
