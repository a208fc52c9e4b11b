export const NO_RESPONSE = 0;

export const isSuccess = (status: number): boolean => status >= 200 && status < 300;
