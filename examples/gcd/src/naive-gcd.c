#include <stdint.h>

/* gcd.ts, line for line. It has undefined behaviour at the least int64_t, which ordeal finds. */
int64_t gcd(int64_t a, int64_t b) {
  while (b != 0) {
    int64_t rest = a % b;
    a = b;
    b = rest;
  }
  return a < 0 ? -a : a;
}
