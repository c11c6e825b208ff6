/** The operation has started, or its result has been read. */
export const PKA_STATUS_SUCCESS = 0;
/** There is no result: no inverse exists, or the point is at infinity or off the curve. */
export const PKA_STATUS_FAILURE = 1;
/** The operands are empty, do not fit in the RAM, or include a modulus of 0. */
export const PKA_STATUS_INVALID_PARAM = 2;
/** The result, in whole words, is longer than the buffer. */
export const PKA_STATUS_BUF_UNDERFLOW = 3;
/** Returned by older SDKs for a result of 0, which is now a success. */
export const PKA_STATUS_RESULT_0 = 4;
/** The first number is the greater. */
export const PKA_STATUS_A_GREATER_THAN_B = 5;
/** The first number is the smaller. */
export const PKA_STATUS_A_LESS_THAN_B = 6;
/** The numbers are equal. */
export const PKA_STATUS_EQUAL = 7;
/** The accelerator is still at work. */
export const PKA_STATUS_OPERATION_BUSY = 8;
/** The accelerator is idle. */
export const PKA_STATUS_OPERATION_RDY = 9;
/** Never returned. */
export const PKA_STATUS_LOCATION_IN_USE = 10;
/** Never returned. */
export const PKA_STATUS_X_ZERO = 11;
/** Never returned. */
export const PKA_STATUS_Y_ZERO = 12;
/** The point's x is not below the prime. */
export const PKA_STATUS_X_LARGER_THAN_PRIME = 13;
/** The point's y is not below the prime. */
export const PKA_STATUS_Y_LARGER_THAN_PRIME = 14;
/** The point does not satisfy the curve's equation. */
export const PKA_STATUS_POINT_NOT_ON_CURVE = 15;
/** The address is not the one that the last start call gave. */
export const PKA_STATUS_RESULT_ADDRESS_INCORRECT = 16;
/** The resulting point's x is 0. */
export const PKA_STATUS_POINT_AT_INFINITY = 17;
/** The older name of {@link PKA_STATUS_A_GREATER_THAN_B}. */
export const PKA_STATUS_A_GR_B = PKA_STATUS_A_GREATER_THAN_B;
/** The older name of {@link PKA_STATUS_A_LESS_THAN_B}. */
export const PKA_STATUS_A_LT_B = PKA_STATUS_A_LESS_THAN_B;
