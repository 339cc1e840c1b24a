/* The files that were opened or saved lately, which all windows share. The list is empty while the
 * desktop's file history is off, and forgets as soon as that does. */
#pragma once

#include <gio/gio.h>

#define NPH_MAX_RECENT 8

/* Puts @path first. Call it once a file has been opened or saved without an error. */
void nph_recent_add (const char *path);
void nph_recent_remove (GFile *file);
void nph_recent_clear (void);
/* Returns (transfer none) the GFiles, the latest first. They may be gone from the disk. */
GListModel *nph_recent_get_files (void);
/* Returns (transfer full) the recent @file as the user knows it, which a portal's grant is not; or
 * NULL if the portal did not say. It is only to be shown. */
GFile *nph_recent_locate (GFile *file);
