/* Says which of its arguments are keywords. The build makes keywords.h from keywords.txt. */
#include "keywords.h"

#include <stdio.h>
#include <string.h>

int
main (int argc, char **argv)
{
  for (int i = 1; i < argc; i++)
    printf ("%s: %ld\n", argv[i], keywords_lookup (argv[i], strlen (argv[i])));
  return 0;
}
