/* Times libdivsufsort, warm, on standard input. Writes the seconds (a double), then the array. */
#include <divsufsort.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define MAX_LENGTH (1 << 26)
#define SAMPLE_SECONDS 0.01

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

int main(void) {
  unsigned char *text = malloc(MAX_LENGTH);
  int length = fread(text, 1, MAX_LENGTH, stdin);
  int *order = malloc(length * sizeof *order);
  /* The untimed first call takes the page faults. */
  if (divsufsort(text, order, length) != 0) return 1;

  int calls = 0;
  double start = now(), seconds;
  do {
    divsufsort(text, order, length);
    calls++;
  } while ((seconds = now() - start) < SAMPLE_SECONDS);
  seconds /= calls;

  fwrite(&seconds, sizeof seconds, 1, stdout);
  fwrite(order, sizeof *order, length, stdout);
  return 0;
}
