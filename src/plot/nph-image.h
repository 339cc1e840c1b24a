/* Drawing into an image file. */
#pragma once

#include <cairo.h>
#include <glib.h>

typedef enum
{
  NPH_IMAGE_PNG,
  NPH_IMAGE_SVG,
  NPH_IMAGE_PDF
} NphImageFormat;

/* The start of an array of extensions that NphImageFormat indexes. */
#define NPH_IMAGE_EXTENSIONS ".png", ".svg", ".pdf"

typedef void (*NphImageDrawFunc) (cairo_t *cr, gpointer user_data);

/* Returns (transfer full) the file's content. A PNG has two pixels for each unit of size. */
GBytes *nph_image_render (NphImageFormat format,
                          double width,
                          double height,
                          NphImageDrawFunc draw,
                          gpointer user_data,
                          GError **error);
