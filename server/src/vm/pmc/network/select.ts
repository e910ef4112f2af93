import { vm } from '../../current';
import { ioError } from '../../io/system-errors';
import { Handle, handleType } from '../io/handle';
import { method } from '../method';
import { arrayOf } from '../objects/containers';
import { Pmc } from '../pmc';
import { definePmc } from '../type';
import { EVENT_BITS, waitForEvents, type Watch } from './readiness';

const MICROSECONDS = 1e6;
/** What makes a Hash take integers as its keys. */
const INTEGER_KEYS = 0;

function handleIn(pmc: Pmc): Handle {
  const handle = pmc instanceof Handle ? pmc : (pmc.asBuiltIn(handleType) as Handle | undefined);
  if (handle === undefined) throw ioError('Select needs a FileHandle or a Socket');
  return handle;
}

/** Watches several handles, each with a value that stands for it in the results. */
class Select extends Pmc {
  private values: Pmc | undefined = undefined;
  private readonly watches = new Map<number, Watch>();

  override init(): void {}

  /** A Hash of the values, by descriptor. */
  get valuesByDescriptor(): Pmc {
    if (this.values === undefined) {
      this.values = vm.newPmc('Hash');
      this.values.setIntegerNative(INTEGER_KEYS);
    }
    return this.values;
  }

  get highestDescriptor(): number {
    return [...this.watches.keys()].reduce((highest, each) => Math.max(highest, each), -1);
  }

  /** Adds to the events that are watched for. */
  update(handle: Handle, value: Pmc, events: number): void {
    const { descriptor } = handle;
    if (descriptor < 0) throw ioError('Select needs an open FileHandle or Socket');
    const earlier = this.watches.get(descriptor);
    this.watches.set(descriptor, {
      handle,
      events: events | (earlier?.handle === handle ? earlier.events : 0),
    });
    this.valuesByDescriptor.setPmcKeyedInt(descriptor, value);
  }

  /** It works for a handle that has been closed, too. */
  remove(handle: Handle): void {
    for (const [descriptor, watch] of this.watches) {
      if (watch.handle !== handle && descriptor !== handle.descriptor) continue;
      this.watches.delete(descriptor);
      this.valuesByDescriptor.deleteKeyedInt(descriptor);
    }
  }

  /** For each kind of event, an array of the values of the handles for which it holds. */
  select(kinds: readonly number[], microseconds: number): Pmc[] {
    const wanted = kinds.reduce((bits, kind) => bits | kind);
    const entries = [...this.watches].sort(([left], [right]) => left - right);
    const watches = entries.map(([, { handle, events }]) => ({ handle, events: events & wanted }));
    const ready = waitForEvents(watches, microseconds / MICROSECONDS);
    return kinds.map((kind) => {
      const found = entries.filter((_, index) => ready[index] & kind);
      return arrayOf(found.map(([descriptor]) => this.valuesByDescriptor.getPmcKeyedInt(descriptor)));
    });
  }
}

export const selectType = definePmc(Select, {
  name: 'Select',
  library: 'select',
  methods: {
    max_fd: method([], 'I', (self) => self.highestDescriptor),
    fd_map: method([], 'P', (self) => self.valuesByDescriptor),
    update: method(['P', 'P', 'I'], '', (self, handle, value, events) =>
      self.update(handleIn(handle), value, Number(events)),
    ),
    remove: method(['P'], '', (self, handle) => self.remove(handleIn(handle))),
    can_read: method(['N'], 'P', (self, timeout) => self.select([EVENT_BITS.read], timeout)[0]),
    can_write: method(['N'], 'P', (self, timeout) => self.select([EVENT_BITS.write], timeout)[0]),
    has_exception: method(['N'], 'P', (self, timeout) => self.select([EVENT_BITS.error], timeout)[0]),
    select: method(['N'], 'P', (self, timeout) => arrayOf(self.select(Object.values(EVENT_BITS), timeout))),
  },
});
