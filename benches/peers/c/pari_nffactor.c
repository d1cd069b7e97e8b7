/* PARI's nffactor. The input is the modulus in a and then the polynomials in x, with semicolons
 * between them. The field is prepared beforehand, which is PARI at its best. The answer is
 * their factors, each with a semicolon after it. */

#include <pari/pari.h>
#include <string.h>

#include "protocol.h"

enum { MAX_INPUTS = 64 };

static GEN field, inputs[MAX_INPUTS];
static int count;

static void work(void) {
    pari_sp top = avma;
    for (int i = 0; i < count; i++) nffactor(field, inputs[i]);
    set_avma(top);
}

int main(void) {
    char *line = NULL;
    size_t capacity = 0;
    if (getline(&line, &capacity, stdin) < 0) return 1;
    pari_init(1 << 28, 1 << 20);
    field = nfinit(gp_read_str(strtok(line, ";")), DEFAULTPREC);
    for (char *text; count < MAX_INPUTS && (text = strtok(NULL, ";\n"));) {
        GEN factors = gel(nffactor(field, inputs[count++] = gp_read_str(text)), 1);
        for (long i = 1; i < lg(factors); i++) pari_printf("%Ps;", liftall(gel(factors, i)));
    }
    pari_flush();
    peer_serve(work);
}
