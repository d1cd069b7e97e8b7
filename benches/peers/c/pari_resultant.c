/* PARI's polresultant over Z, in x1. The input and the answer are those of flint_multivariate.c. */

#include <pari/pari.h>
#include <string.h>

#include "protocol.h"

static GEN f, g;
static long variable;

static void work(void) {
    pari_sp top = avma;
    polresultant0(f, g, variable, 0);
    set_avma(top);
}

int main(void) {
    char *line = NULL;
    size_t capacity = 0;
    if (getline(&line, &capacity, stdin) < 0) return 1;
    pari_init(1 << 30, 1 << 20);
    variable = fetch_user_var("x1");
    f = gp_read_str(strtok(line, ";"));
    g = gp_read_str(strtok(NULL, "\n"));
    pari_printf("%Ps;", polresultant0(f, g, variable, 0));
    pari_flush();
    peer_serve(work);
}
