import type { Command } from 'commander';
import { outputOption } from './options.ts';

const EXAMPLES = `
Each radio is opened for a moment, so one that a running watch holds is shown as in use.

Examples:
  mobwatch devices
  mobwatch devices --output json`;

export function declareDevices(program: Command): void {
  program
    .command('devices')
    .description('list the USB radios, and what to do about any that cannot be opened')
    .addOption(outputOption())
    .addHelpText('after', EXAMPLES)
    .action(async ({ output }: { output: 'text' | 'json' }) => {
      const { libusb } = await import('../../sdr/devices/libusb.ts');
      const { describeDevices, surveyDevices } = await import('./devices-survey.ts');
      const devices = await surveyDevices(libusb);
      console.log(output === 'json' ? JSON.stringify(devices) : describeDevices(devices));
    });
}
