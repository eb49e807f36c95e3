%define api.prefix {@NAME@_}
%define api.pure full
%param {const unsigned char **cursor}
%code {
static inline int yylex(YYSTYPE *value, const unsigned char **cursor);
static void yyerror(const unsigned char **cursor, const char *message) {}
}
@RULES@
%%
static inline int next(const unsigned char **at) {
    const unsigned char *YYMARKER;
    for (;;) {
    /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:define:YYCURSOR = "(*at)";
        re2c:yyfill:enable = 0;
        @PATTERNS@
        [\x00] { return 0; }
        * { return 257; }
    */
    }
}

static inline int yylex(YYSTYPE *value, const unsigned char **cursor) {
    const unsigned char *at = *cursor;
    int token = next(&at);
    *cursor = at;
    return token;
}

int @NAME@_recognize(const unsigned char *text) { return yyparse(&text) == 0; }
