/* How an export names its key file, and where that name may lead once files have moved. */
#pragma once

#include <glib.h>

/* Returns (transfer full) the way from @folder to the file @path. It is the bare name if @folder is
 * empty, or if the way would give away the name of the home folder; and @path itself if the two
 * share only the root. */
char *nph_result_path_from (const char *folder, const char *path);
/* Returns (transfer full) the regular files that @recorded may stand for in the result at
 * @result_path, the likeliest first. @relative, the way from its folder, is nullable. */
GStrv nph_result_path_find (const char *result_path, const char *recorded, const char *relative);
