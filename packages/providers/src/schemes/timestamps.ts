export const TIMESTAMP_FORMATS = {
  seconds: {
    description: "a time in seconds",
    read: (text: string): number => (/^\d{1,15}(\.\d{1,9})?$/.test(text) ? Number(text) * 1000 : Number.NaN),
    write: (time: Date): string => String(Math.floor(time.getTime() / 1000)),
  },
  milliseconds: {
    description: "a time in milliseconds",
    read: (text: string): number => (/^\d{1,15}$/.test(text) ? Number(text) : Number.NaN),
    write: (time: Date): string => String(time.getTime()),
  },
  iso8601: {
    description: "an ISO 8601 time with a zone",
    read: (text: string): number =>
      /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:?\d\d)$/.test(text) ? Date.parse(text) : Number.NaN,
    write: (time: Date): string => time.toISOString(),
  },
};

export type TimestampFormat = keyof typeof TIMESTAMP_FORMATS;
