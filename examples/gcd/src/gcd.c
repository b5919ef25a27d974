#include <stdint.h>

/* The size of an integer. It is unsigned, since that of INT64_MIN fits no int64_t. */
static uint64_t magnitude(int64_t n) {
  return n < 0 ? -(uint64_t)n : (uint64_t)n;
}

/* The greatest common divisor of two integers, by Euclid's algorithm. */
uint64_t gcd(int64_t a, int64_t b) {
  uint64_t x = magnitude(a), y = magnitude(b);
  while (y != 0) {
    uint64_t rest = x % y;
    x = y;
    y = rest;
  }
  return x;
}
