#include "bench.h"

enum { WORDS = 5000, LONGEST = 8, SLOTS = 1 << 14 };
static char vocabulary[WORDS][LONGEST];
static struct { const char *word; int count; } table[SLOTS];

STEP void tally(const char *word) {
  uint32_t slot = 2166136261;
  for (const char *c = word; *c; c++) slot = (slot ^ *c) * 16777619;
  for (slot %= SLOTS; table[slot].word && strcmp(table[slot].word, word) != 0;) slot = (slot + 1) % SLOTS;
  if (table[slot].count++ == 0) table[slot].word = word;
}

double run(int size) {
  for (int i = 0; i < WORDS; i++) {
    int n = i * 7919, length = 0;
    do vocabulary[i][length++] = 'a' + n % 26; while (n /= 26);
  }
  int *picks = randoms(size, WORDS, 1);
  char *text = calloc(size, LONGEST), *end = text;
  for (int i = 0; i < size; i++) {
    end = stpcpy(end, vocabulary[picks[i]]);
    *end++ = ' ';
  }
  for (char *word = strtok(text, " "); word; word = strtok(NULL, " ")) tally(word);
  double sum = 0;
  for (int i = 0; i < SLOTS; i++) sum += (double)table[i].count * table[i].count;
  return sum;
}
