/* Little-endian words at any alignment. */
#pragma once

#include <glib.h>
#include <string.h>

static inline guint32
nph_read_32 (const guint8 *bytes)
{
  guint32 word;
  memcpy (&word, bytes, sizeof word);
  return GUINT32_FROM_LE (word);
}

static inline guint64
nph_read_64 (const guint8 *bytes)
{
  guint64 word;
  memcpy (&word, bytes, sizeof word);
  return GUINT64_FROM_LE (word);
}

static inline void
nph_write_32 (guint8 *bytes, guint32 value)
{
  guint32 word = GUINT32_TO_LE (value);
  memcpy (bytes, &word, sizeof word);
}

static inline void
nph_write_64 (guint8 *bytes, guint64 value)
{
  guint64 word = GUINT64_TO_LE (value);
  memcpy (bytes, &word, sizeof word);
}
