/* The .txt file of a result, read back: k, and on a second line any genes in hex. */
#pragma once

#include "core/genes/nph-genome.h"

/* Sets the owned @genome. An error names the file, the line and the remedy. @unended tells whether
 * the genes lack a line end, as those of a file that was cut short would. */
gboolean
nph_genome_file_read (const char *path, NphGenome *genome, gboolean *unended, GError **error);
