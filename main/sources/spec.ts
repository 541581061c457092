/** The text that names a source or a link: KIND[:WHERE][,key=value]... */
import type { Overrides } from '../../sdr/recordings/recording.ts';
import { UsageError } from '../usage-error.ts';
import { checkKeys, parseAddress, type SpecOptions } from './spec-parts.ts';
import { parseRadioSpec, type RadioSpec } from './spec-radio.ts';
import { parseChoice, parseNumber, parseOverrides } from './spec-values.ts';

export type { RadioSpec };

interface Spec<Kind> {
  kind: Kind;
  /** As the user wrote it. */
  text: string;
}

export type FileSpec = Spec<'file'> & Overrides & { path: string; speed: number };
export type SimSpec = Spec<'sim'> & { scenario: string; speed: number };
/** `watch` marks a link whose silence raises "not listening". */
export type NetworkSpec = Spec<'udp' | 'tcp'> & { host: string; port: number; watch: boolean };
export type SerialSpec = Spec<'serial'> & { path: string; baudRate: number; watch: boolean };
export type LinkSpec = NetworkSpec | SerialSpec;
export type SourceSpec = RadioSpec | FileSpec | SimSpec | LinkSpec;

const FORMS = 'hackrf, rtlsdr, rtltcp:HOST:PORT, file:PATH, sim:SCENARIO, udp:HOST:PORT, tcp:HOST:PORT or serial:PATH';
/** That of AIS equipment (IEC 61162-2). A DSC radio's port usually runs at 4800. */
const DEFAULT_BAUD_RATE = 38_400;

export function isRadioSpec(spec: SourceSpec): spec is RadioSpec {
  return spec.kind === 'hackrf' || spec.kind === 'rtlsdr' || spec.kind === 'rtltcp';
}

/** Options are taken from the end, so that a path may hold commas. */
function splitOptions(text: string): { head: string; options: SpecOptions } {
  const parts = text.split(',');
  const options: SpecOptions = {};
  while (parts.length > 1) {
    const option = /^\s*([a-z]+)=([^/\\]*)$/i.exec(parts[parts.length - 1]);
    if (!option) break;
    const key = option[1].toLowerCase().replace(/^center$/, 'centre');
    if (Object.hasOwn(options, key)) throw new UsageError(`${key} is given twice. Keep one.`);
    options[key] = option[2];
    parts.pop();
  }
  return { head: parts.join(','), options };
}

function parseSpeed({ speed = '1' }: SpecOptions): number {
  return parseNumber('speed', speed, 0.01, 10_000);
}

function parseWatch({ watch = 'off' }: SpecOptions): boolean {
  return ['on', 'yes', 'true', '1'].includes(
    parseChoice('watch', watch, ['on', 'off', 'yes', 'no', 'true', 'false', '1', '0']),
  );
}

function required(where: string, example: string): string {
  if (!where) throw new UsageError(`something must follow the colon, as in ${example}.`);
  return where;
}

function parse(text: string): SourceSpec {
  const { head, options } = splitOptions(text.trim());
  const [first, ...rest] = head.split(':');
  const [kind, where] = [first.toLowerCase(), rest.join(':')];
  switch (kind) {
    case 'hackrf':
    case 'rtlsdr':
    case 'rtltcp':
      return parseRadioSpec(text, kind, where, options);
    case 'file':
      checkKeys(options, ['rate', 'centre', 'format', 'ppm', 'speed']);
      return {
        kind,
        text,
        path: required(where, 'file:capture.wav'),
        speed: parseSpeed(options),
        ...parseOverrides(options, ''),
      };
    case 'sim':
      checkKeys(options, ['speed']);
      return { kind, text, scenario: required(where, 'sim:SCENARIO'), speed: parseSpeed(options) };
    case 'udp':
    case 'tcp':
      checkKeys(options, ['watch']);
      return { kind, text, ...parseAddress(where, `${kind}:127.0.0.1:10110`), watch: parseWatch(options) };
    case 'serial': {
      checkKeys(options, ['rate', 'baud', 'watch']);
      const baudRate = Math.round(
        parseNumber('baud', options.baud ?? options.rate ?? `${DEFAULT_BAUD_RATE}`, 300, 921_600),
      );
      return {
        kind,
        text,
        path: required(where, 'serial:/dev/ttyUSB0 or serial:COM3'),
        baudRate,
        watch: parseWatch(options),
      };
    }
    default:
      throw new UsageError(`there is no such kind of source. Use ${FORMS}, with options as ,key=value.`);
  }
}

export function parseSourceSpec(text: string): SourceSpec {
  try {
    return parse(text);
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(`${JSON.stringify(text)}: ${error.message}`) : error;
  }
}
