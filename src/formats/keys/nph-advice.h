/* Other options for a file that seems misread, tried before they are offered. */
#pragma once

#include "formats/keys/nph-reader.h"

/* Whether @options read keys from the file of @reader. */
typedef gboolean (*NphTrial) (const NphReader *reader,
                              const NphReadOptions *options,
                              gpointer data);

/* Leaves @reader with the advice that passes @trial, and adds it to its error if there is one.
 * Returns (transfer full) all its notes, in order. */
GStrv nph_advice_finish_notes (NphReader *reader, NphTrial trial, gpointer data);
