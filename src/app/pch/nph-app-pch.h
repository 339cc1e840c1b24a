/* Precompiled, since reading GTK's headers is most of the work of compiling a file of the window.
 * Files still include what they use: the lint leaves this out. */
#ifndef NPH_LINTING
#include <adwaita.h>
#endif
