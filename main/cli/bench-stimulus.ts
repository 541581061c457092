import { reasonOf } from '../../app/refusal.ts';
import { SigmfWriter } from '../../sdr/recordings/sigmf-writer.ts';
import { LISTEN_BEFORE_TALK, renderStimulus, STIMULI, type Stimulus, stimulusStream } from '../bench/stimuli.ts';
import { printable } from '../printable.ts';
import { parseNumber, parseOverrides } from '../sources/spec-values.ts';
import { UsageError } from '../usage-error.ts';
import { type BenchFlags, parseIdentity } from './bench-flags.ts';

/** The usual rate is the lowest that a HackRF transmits at. */
const RATE_HZ = { usual: 2_000_000, least: 48_000, most: 20_000_000 };

const DESCRIPTIONS: Readonly<Record<Stimulus, string>> = {
  'test-acks': 'EN 303 132 10.1: ten test acknowledgements. Count how many the beacon shows.',
  'listen-before-talk': `EN 303 132 11.1.1: activate the beacon ${LISTEN_BEFORE_TALK.activateS} s after the signal starts. It must not call in the 47 ms break a minute later, and must call within 100 ms of the signal's end.`,
};

export function writeStimulus(name: string, flags: BenchFlags): void {
  const stimulus = STIMULI.find((one) => one === name);
  if (!stimulus)
    throw new UsageError(
      printable(`there is no stimulus ${JSON.stringify(name)}. Choose one of: ${STIMULI.join(', ')}.`),
    );
  const [from, beacon] = [parseIdentity('--mmsi', flags.mmsi), parseIdentity('--beacon', flags.beacon)];
  if (from === null || beacon === null)
    throw new UsageError('the calls need a sender and an address. Give --mmsi and --beacon.');
  const { sampleRateHz = RATE_HZ.usual, format = 'cs8' } = parseOverrides(flags, '--');
  if (sampleRateHz < RATE_HZ.least || sampleRateHz > RATE_HZ.most)
    throw new UsageError('--rate takes from 48k to 20M here.');
  const stream = { ...stimulusStream(sampleRateHz), format };
  const carrierErrorHz = parseNumber('--offset', flags.offset ?? '0', -5000, 5000);
  const { out = '' } = flags;
  try {
    const writer = new SigmfWriter(out, {
      stream,
      startUtcMs: Date.now(),
      description: DESCRIPTIONS[stimulus],
      hardware: 'mobwatch bench',
    });
    for (const bytes of renderStimulus({ stimulus, from, beacon, stream, carrierErrorHz })) writer.write(bytes);
    writer.close();
    console.log(`${writer.paths.meta}\n${writer.paths.data}`);
  } catch (error) {
    throw new UsageError(printable(`${out} cannot be written (${reasonOf(error)}). Choose another place with --out.`));
  }
  console.error(
    `${DESCRIPTIONS[stimulus]}\nPlay it centred on ${stream.centreHz} Hz, and only into a cable or a screened box.`,
  );
}
