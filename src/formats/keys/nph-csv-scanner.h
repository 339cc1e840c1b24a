/* Splits CSV into rows and cells. libcsv gives no line numbers, and cannot both keep a stray quote
 * and refuse an unclosed one. */
#pragma once

#include "formats/keys/nph-reader.h"

#define NPH_CSV_MAX_COLUMNS 100000

/* Separators that are no character. */
enum
{
  NPH_CSV_ONE_COLUMN = -1,
  NPH_CSV_BLANKS = -2, /* any run of spaces and tabs */
  NPH_CSV_GAPS = -3,   /* the same, but one space is part of a phrase */
};

static inline gboolean
nph_csv_is_blank (char byte)
{
  return byte == ' ' || byte == '\t';
}

static inline gboolean
nph_csv_splits_at_blanks (int separator)
{
  return separator == NPH_CSV_BLANKS || separator == NPH_CSV_GAPS;
}

typedef struct
{
  NphSpan text;  /* inside its quotes, if it has them */
  guint8 quoted; /* so quotes in it are doubled */
  guint8 loose;  /* it starts with a quoted word and goes on, so the quotes are its own */
} NphCell;

typedef enum
{
  NPH_CSV_ROW,
  NPH_CSV_END,
  NPH_CSV_UNCLOSED,
  NPH_CSV_TOO_WIDE
} NphCsvStatus;

typedef struct
{
  NphSpan rest;
  int separator; /* a character, or one of the above */
  guint32 next_line;

  /* The last row, or the line of the fault. */
  NphSpan row;
  guint32 line;
  NphCell *cells;
  guint n_cells;
  guint capacity;
} NphCsvScanner;

void nph_csv_scanner_clear (NphCsvScanner *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (NphCsvScanner, nph_csv_scanner_clear)

/* Moves to the next row that is neither empty nor a comment. With @count, the reader counts the
 * lines that are skipped. */
NphCsvStatus nph_csv_scanner_next_filled (NphCsvScanner *self, NphReader *reader, gboolean count);
/* Cell @index of the last row, untrimmed; empty if there is none. It may be written to @buffer. */
NphSpan nph_csv_scanner_get (const NphCsvScanner *self, guint index, GString *buffer);
gboolean nph_csv_scanner_is_filled (const NphCsvScanner *self, guint index);
guint nph_csv_scanner_count_filled (const NphCsvScanner *self);
