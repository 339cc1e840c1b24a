/* How numbers are written for people. Files and nph write them plainly, with a decimal point in
 * every locale. The window writes and reads them as the locale does. */
#pragma once

#include "core/nph-base.h"

/* Makes NPH_COUNT_TEXT and NPH_REAL_TEXT follow the locale. Call it before any thread starts. */
void nph_numbers_follow_locale (void);

/* Until the end of the enclosing block, this thread writes numbers plainly. */
#define NPH_PLAIN_NUMBERS                                                                          \
  G_GNUC_UNUSED __attribute__ ((cleanup (nph_numbers_end_plain))) gboolean was_plain_ =            \
      nph_numbers_begin_plain ()
gboolean nph_numbers_begin_plain (void);
void nph_numbers_end_plain (const gboolean *was_plain);

/* Whether this thread now writes numbers as the locale does. */
gboolean nph_numbers_are_local (void);

/* The number @plain, as a file has it, with the decimal mark of NPH_REAL_TEXT. */
#define NPH_LOCAL_TEXT(plain) nph_number_localise ((char[NPH_COUNT_SIZE]){ 0 }, (plain))
const char *nph_number_localise (char buffer[NPH_COUNT_SIZE], const char *plain);

/* Returns (transfer full) @text, which was made for the window, with its numbers as a file has
 * them. What stands in quotation marks is the user's, and stays. */
char *nph_numbers_to_plain (const char *text);

/* Reads what a person typed. Either decimal mark will do, and thousands may be grouped as the
 * locale does. Returns FALSE where there is doubt: for a German “1.500”, unless it must be @whole,
 * and for any decimal mark if it must. */
gboolean nph_number_read (const char *text, gboolean whole, double *number);
