import type { Command } from 'commander';
import type { DecodeOptions } from './decode-run.ts';
import { outputOption } from './options.ts';

const EXAMPLES = `
Reads raw IQ (cu8, cs8, cs16, cf32), SigMF, IQ WAV, .sdriq, FM audio WAV and NMEA logs. It stores nothing.

Examples:
  mobwatch decode SDRSharp_20260601_101500Z_162000000Hz_IQ.wav
  mobwatch decode capture.cs8 --rate 9.6M --centre 159M --output json
  mobwatch decode channel-70-audio.wav plotter.log
  rtl_sdr -f 162M -s 288k - | mobwatch decode - --format cu8 --rate 288k --centre 162M --output nmea`;

export function declareDecode(program: Command): void {
  program
    .command('decode')
    .description('print the DSC calls and AIS messages in recordings or NMEA logs')
    .argument('<file...>', 'recordings or logs; - is standard input')
    .option('--rate <hz>', 'sample rate, as 288000 or 288k')
    .option('--centre <hz>', 'centre frequency, as 162000000 or 162M')
    .option('--format <format>', 'sample format: cu8, cs8, cs16 or cf32')
    .option('--ppm <n>', "how fast the recording radio's crystal ran, in parts per million")
    .addOption(outputOption('nmea'))
    .addHelpText('after', EXAMPLES)
    .action(async (files: string[], options: DecodeOptions) =>
      (await import('./decode-run.ts')).decode(files, options),
    );
}
