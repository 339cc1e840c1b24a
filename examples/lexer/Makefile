NPH ?= nph
CFLAGS ?= -O2 -Wall -Wextra

lexer: lexer.c tokens.c tokens.h kind.h
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ lexer.c tokens.c

# A pattern rule makes both of its targets in one run.
%.c %.h: %.csv
	$(NPH) build $< --value-column kind --perfect --enum --value-type 'enum kind' \
	  --include kind.h -o $*.c -o $*.h

clean:
	rm -f lexer tokens.c tokens.h

.PHONY: clean
