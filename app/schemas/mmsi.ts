import { z } from 'zod';

export const mmsiSchema = z.string().regex(/^\d{9}$/, 'An MMSI is nine digits');
