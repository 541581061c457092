/** What @jtarrio/webrtlsdr leaves undone or does wrongly for the tuner, done beside it on the same registers. */
import { R8xx } from '@jtarrio/webrtlsdr/rtlsdr/r8xx.js';
import type { RtlCom } from '@jtarrio/webrtlsdr/rtlsdr/rtlcom.js';
import { RadioError } from './radio.ts';
import type { UsbStrings } from './usb-link.ts';

export interface Tuner {
  name: string;
  i2cAddress: number;
}

const R820T: Tuner = { name: 'R820T', i2cAddress: 0x34 };
const R828D: Tuner = { name: 'R828D', i2cAddress: 0x74 };
const CRYSTAL_HZ = 28_800_000;
/** The intermediate frequency that the library assumes: the middle of its 6 MHz television filter. */
const LIBRARY_IF_HZ = 3_570_000;
/** Register 0x0b's corners, and the middle of the band that they leave, as librtlsdr sets them for these rates. */
const IF_FILTERS = [
  { widthHz: 350_000, corners: 0xe6, ifHz: 2_125_000 },
  { widthHz: 1_550_000, corners: 0xed, ifHz: 1_525_000 },
];

function unsupported(what: string): RadioError {
  return new RadioError(`${what}, which mobwatch cannot drive. Run rtl_tcp, and use --source rtltcp:127.0.0.1:1234.`);
}

/** The library takes any tuner but an R820T for an R828D, and any R828D for one with a 28.8 MHz crystal. */
export async function identifyTuner(com: RtlCom, { manufacturer, product }: UsbStrings): Promise<Tuner> {
  // The USB block and the demodulator, whose gate leads to the tuner, have to be powered first.
  await com.setUsbReg(0x2000, 0x09, 1);
  await com.setSysReg(0x300b, 0x22);
  await com.setSysReg(0x3000, 0xe8);
  if (await R8xx.check(com, R820T.i2cAddress)) return R820T;
  if (!(await R8xx.check(com, R828D.i2cAddress)))
    throw unsupported('Its tuner is not an R820T or R828D but an older kind');
  if (manufacturer === 'RTLSDRBlog' && product === 'Blog V4') return R828D;
  throw unsupported('Its tuner is an R828D with a 16 MHz crystal');
}

/**
 * Narrows the IF filter to suit the rate, which keeps strong neighbours off the 8-bit converter. That moves the IF, so
 * it gives the amount to add to each frequency that the library is asked for.
 */
export async function narrowFilter(
  com: RtlCom,
  tuner: Tuner,
  register0a: number,
  sampleRateHz: number,
): Promise<number> {
  const filter = IF_FILTERS.find(({ widthHz }) => sampleRateHz <= widthHz);
  if (!filter) return 0;
  await com.openI2C();
  await com.setI2CReg(tuner.i2cAddress, 0x0a, register0a & ~0x10);
  await com.setI2CReg(tuner.i2cAddress, 0x0b, filter.corners);
  // The charge pump's current, and the filter's extension and the amplifier's timing, as librtlsdr has them with it.
  await com.setI2CReg(tuner.i2cAddress, 0x11, 0xbb);
  await com.setI2CReg(tuner.i2cAddress, 0x1e, 0x6e);
  await com.closeI2C();
  const step = -Math.floor((filter.ifHz * 2 ** 22) / CRYSTAL_HZ);
  await com.setDemodReg(1, 0x19, (step >> 16) & 0x3f, 1);
  await com.setDemodReg(1, 0x1a, (step >> 8) & 0xff, 1);
  await com.setDemodReg(1, 0x1b, step & 0xff, 1);
  return filter.ifHz - LIBRARY_IF_HZ;
}

/** The library reports a lock whether or not there is one. */
export async function checkLock(com: RtlCom, tuner: Tuner): Promise<void> {
  await com.openI2C();
  const status = new Uint8Array(await com.getI2CRegBuffer(tuner.i2cAddress, 0, 3));
  await com.closeI2C();
  // Bit 6 of register 2; the tuner sends each byte backwards.
  if (!(status[2] & 0x02)) throw new RadioError('Its tuner does not lock. Let it cool, or try a powered USB hub.');
}
