/* C's library has no JSON. This reader trusts its input and knows only the escapes \" and \\. */
#include "bench.h"

typedef struct Value {
  char kind; /* The first character of its text, or '0' for a number. */
  double number;
  char *key, *text;
  struct Value *first, *next;
} Value;

static const char *in;
static char *out;

static const char *keyword(char kind) { return kind == 'n' ? "null" : kind == 't' ? "true" : "false"; }

static char peek(void) {
  while (*in <= ' ') in++;
  return *in;
}

static char *read_string(void) {
  const char *end = ++in;
  while (*end != '"') end += *end == '\\' ? 2 : 1;
  char *text = malloc(end - in + 1), *to = text;
  for (; in < end; in++) *to++ = *in == '\\' ? *++in : *in;
  *to = 0;
  in++;
  return text;
}

static Value *read_value(void) {
  Value *value = malloc(sizeof *value);
  *value = (Value){.kind = peek()};
  if (*in == '"') {
    value->text = read_string();
  } else if (*in == '[' || *in == '{') {
    in++;
    for (Value **last = &value->first; peek() != ']' && *in != '}'; last = &(*last)->next) {
      char *key = NULL;
      if (value->kind == '{') key = read_string(), peek(), in++;
      *last = read_value();
      (*last)->key = key;
      if (peek() == ',') in++;
    }
    in++;
  } else if (*in >= 'a') {
    in += strlen(keyword(*in));
  } else {
    value->kind = '0';
    char *end;
    value->number = strtol(in, &end, 10);
    if (*end == '.' || *end == 'e' || *end == 'E') value->number = strtod(in, &end);
    in = end;
  }
  return value;
}

static void write_and_free_string(char *text) {
  *out++ = '"';
  for (const char *c = text; *c; c++) {
    if (*c == '"' || *c == '\\') *out++ = '\\';
    *out++ = *c;
  }
  *out++ = '"';
  free(text);
}

static void write_and_free(Value *value) {
  if (value->key) write_and_free_string(value->key), *out++ = ':';
  if (value->kind == '"') {
    write_and_free_string(value->text);
  } else if (value->kind == '0') {
    int whole = (int)value->number;
    out += whole == value->number ? sprintf(out, "%d", whole) : sprintf(out, "%.15g", value->number);
  } else if (value->kind == '[' || value->kind == '{') {
    *out++ = value->kind;
    for (Value *item = value->first, *next; item; item = next) {
      next = item->next;
      write_and_free(item);
      if (next) *out++ = ',';
    }
    *out++ = value->kind == '[' ? ']' : '}';
  } else {
    out = stpcpy(out, keyword(value->kind));
  }
  free(value);
}

double run(int rounds) {
  char *text = out = malloc(200000 + 2 * rounds);
  for (int id = 1; id <= 1000; id++) {
    out += sprintf(out, "%c{\"id\":%d,\"name\":\"user \\\"%d\\\"\",\"active\":%s,\"scores\":[%d,%g,%d],%s}",
                   id == 1 ? '[' : ',', id, id, id % 3 == 0 ? "true" : "false", id % 100, id / 4.0, -id,
                   "\"address\":{\"city\":\"Springfield\",\"zip\":null}");
  }
  *out++ = ']';
  while (rounds-- > 0) {
    in = out = text;
    Value *list = malloc(sizeof *list);
    *list = (Value){.kind = '[', .first = read_value()};
    write_and_free(list);
  }
  return out - text;
}
