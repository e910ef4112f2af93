// The ops of `.loadlib 'sys_ops'`.
import type { OpTable } from '../codegen/op-implementation';
import { vm } from '../current';
import { outOfBounds } from '../errors';
import type { LocalZone, SystemInfo } from '../host/host';
import type { Pmc } from '../pmc/pmc';
import { systemText } from '../system-info';
import { type Int, MAX_INT, MIN_INT } from '../values/int';
import { type Str } from '../values/string';

const UTC: LocalZone = { offsetSeconds: 0, isDaylightSaving: false };
const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const MILLISECONDS_A_DAY = 86_400_000;

/** A date whose UTC fields are what a clock in the zone shows. */
function wallClock(seconds: Int, zone: LocalZone): Date {
  const date = new Date(1000 * (Number(seconds) + zone.offsetSeconds));
  if (Number.isNaN(date.getTime())) throw outOfBounds(`The time ${seconds} is out of range`);
  return date;
}

function localZone(seconds: Int): LocalZone {
  return vm.host.localZoneAt(Number(seconds));
}

/** As C's `asctime`. */
function timeText(seconds: Int, zone: LocalZone): string {
  const date = wallClock(seconds, zone);
  const day = `${WEEKDAYS[date.getUTCDay()]} ${MONTHS[date.getUTCMonth()]} ${String(date.getUTCDate()).padStart(2)}`;
  const clock = [date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds()];
  return `${day} ${clock.map((part) => String(part).padStart(2, '0')).join(':')} ${date.getUTCFullYear()}\n`;
}

/** In the order of `tm.pasm`. Months count from 1, and days of the year from 0. */
function timeFields(seconds: Int, zone: LocalZone): Pmc {
  const date = wallClock(seconds, zone);
  const newYear = new Date(date).setUTCMonth(0, 1);
  const fields = [
    date.getUTCSeconds(),
    date.getUTCMinutes(),
    date.getUTCHours(),
    date.getUTCDate(),
    date.getUTCMonth() + 1,
    date.getUTCFullYear(),
    date.getUTCDay(),
    (date.getTime() - newYear) / MILLISECONDS_A_DAY,
    zone.isDaylightSaving ? 1 : 0,
  ];
  const array = vm.newMapped('FixedIntegerArray');
  array.setIntegerNative(fields.length);
  fields.forEach((field, index) => array.setIntegerKeyedInt(index, field));
  return array;
}

/** By the numbers of `sysinfo.pasm`: the sizes of an integer, a float and a pointer, and the integers' limits. */
const SYSTEM_NUMBERS = new Map<Int, Int>([
  [16, 8],
  [17, 8],
  [18, 8],
  [19, MAX_INT],
  [20, MIN_INT],
]);

const SYSTEM_TEXTS = new Map<Int, keyof SystemInfo>([
  [30, 'platform'],
  [31, 'version'],
  [32, 'release'],
  [33, 'architecture'],
  [34, 'processor'],
]);

function systemItem(item: Int): Str {
  const field = SYSTEM_TEXTS.get(item);
  return field === undefined ? '' : systemText(field);
}

export const sysLibraryOps: OpTable = {
  gmtime_s_i: (seconds: Int) => timeText(seconds, UTC),
  localtime_s_i: (seconds: Int) => timeText(seconds, localZone(seconds)),
  decodetime_p_i: (seconds: Int) => timeFields(seconds, UTC),
  decodelocaltime_p_i: (seconds: Int) => timeFields(seconds, localZone(seconds)),
  sysinfo_i_i: (item: Int) => SYSTEM_NUMBERS.get(item) ?? -1,
  sysinfo_s_i: systemItem,
};
