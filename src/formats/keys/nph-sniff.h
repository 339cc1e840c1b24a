/* What a file's bytes say about it. */
#pragma once

#include "formats/keys/nph-span.h"

/* What a saved experiment starts with. */
#define NPH_EXPERIMENT_MAGIC "\x89NPHX\r\n\x1a"

/* The encoding that a byte-order mark names, or NULL. */
const char *nph_sniff_mark (NphSpan content);
/* UTF-16 or UTF-32 with no mark, or NULL. uchardet takes those for ASCII. */
const char *nph_sniff_wide (NphSpan content);
/* Why @content is no text file, with the remedy, translated; or NULL. Its start is enough. */
const char *nph_sniff_not_text (NphSpan content);
/* The likeliest legacy code page, interned; NULL if none spells words. */
const char *nph_sniff_code_page (NphSpan content);
