/* Prints the tokens of its argument. The build makes tokens.c and tokens.h from tokens.csv. */
#include "tokens.h"

#include <ctype.h>
#include <stdio.h>

static const char *const kind_names[] = { "keyword", "operator", "punctuation",
                                          "name",    "number",   "unknown" };

/* A whole word, or else the longest sign that the table has. */
static size_t
measure (const char *text)
{
  size_t length = 0;

  while (isalnum ((unsigned char) text[length]) || text[length] == '_')
    length++;
  if (length > 0)
    return length;
  return text[1] != '\0' && tokens_lookup (text, 2) >= 0 ? 2 : 1;
}

static enum kind
classify (const char *text, size_t length)
{
  const enum kind *kind = tokens_find (text, length);

  if (kind != NULL)
    return *kind;
  if (isdigit ((unsigned char) *text))
    return KIND_NUMBER;
  return isalpha ((unsigned char) *text) || *text == '_' ? KIND_NAME : KIND_UNKNOWN;
}

int
main (int argc, char **argv)
{
  int depth = 0;
  size_t length;

  for (const char *at = argc > 1 ? argv[1] : ""; *at != '\0'; at += length)
    {
      long token;

      length = measure (at);
      if (isspace ((unsigned char) *at))
        continue;
      token = tokens_lookup (at, length);
      depth -= token == tokens_RBRACE && depth > 0;
      printf ("%*s%s %.*s\n", 2 * depth, "", kind_names[classify (at, length)], (int) length, at);
      depth += token == tokens_LBRACE;
    }
  return 0;
}
