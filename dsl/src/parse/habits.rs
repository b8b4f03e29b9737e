//! Syntax errors that come from the habits of another language: Python, MATLAB, Mathematica or TeX.

use super::Rule;
use super::explain::{Failure, first_token};
use crate::error::{Error, error};
use crate::source::Span;
use crate::{Language, foreign};

const FUNCTION: &str = "define a function as in `fn f(x) = x^2;`";
const SEPARATE: &str = "every constraint must hold, so write each on its own";
const EITHER: &str = "a .csp file has `or`; here, write `a*b = 0` for `a = 0 or b = 0`";
const UNEQUAL: &str = "write `!=`";

/// Words that open a statement elsewhere, and the help in a .csp file.
const OPENERS: &[(&[&str], &str)] = &[
    (
        &["import", "from", "using"],
        "the functions are built in; leave this line out",
    ),
    (&["def", "function"], FUNCTION),
    (
        &["syms", "real", "double", "float"],
        "declare variables as in `var x, y in [0, 1];`",
    ),
    (&["const"], "declare a constant as in `param k = 2;`"),
    (&["end"], "a loop is written `for i in 1..n { ... }`"),
];

fn in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The word that `code` ends with, which may be empty.
fn last_word(code: &str) -> &str {
    &code[code.trim_end_matches(in_word).len()..]
}

impl Failure<'_> {
    pub(super) fn habit(&self) -> Option<Box<Error>> {
        self.foreign_opener()
            .or_else(|| self.conditional())
            .or_else(|| self.module_prefix())
            .or_else(|| self.foreign_operator())
            .or_else(|| self.foreign_csp())
    }

    fn is_csp(&self) -> bool {
        self.source.language == Language::Csp
    }

    /// The statement from the token that was not understood.
    fn rest(&self) -> &str {
        self.after.trim_ascii_start()
    }

    fn foreign_opener(&self) -> Option<Box<Error>> {
        let word = self.before;
        let &(_, help) = OPENERS.iter().find(|(words, _)| words.contains(&word))?;
        let opens = self.found.starts_with(char::is_alphabetic) || word == "end";
        let message = format!("`{word}` is not part of this language");
        (self.is_csp() && opens).then(|| error(self.source.span_of(word), message).help(help))
    }

    /// `a if c else b`, `c ? a : b`, and `if(c, a, b)` under many names.
    fn conditional(&self) -> Option<Box<Error>> {
        if self.expects(Rule::else_word) && !self.found_operand() {
            let help = "`if` chooses between two values; between constraints, write \
                        `(c and a = 0) or (not c and b = 0)`";
            return Some(self.unexpected().help(help));
        }
        let mut callees = self
            .open_brackets()
            .map(|at| last_word(self.before[..at].trim_ascii_end()));
        let word = if matches!(self.found, "if" | "then" | "else" | "?") {
            self.found
        } else if last_word(self.before) == "if" && self.found_operand() {
            last_word(self.before)
        } else if first_token(self.before) == "if" && self.found == "{" {
            first_token(self.before)
        } else {
            callees.find(|&callee| foreign::is_conditional(callee))?
        };
        let help = match self.source.language {
            Language::Csp => foreign::INSTEAD_OF_CONDITIONAL,
            Language::Minibex => "`chi(a, b, c)` is b where a <= 0, and c elsewhere",
            Language::RealPaver => "write `x >= 0 -> y == 1`, or `piecewise(x, {[0, 1]: y == 1})`",
        };
        Some(
            error(
                self.source.span_of(word),
                "a conditional is not written this way",
            )
            .help(help),
        )
    }

    /// `np.sin(x)`, `scipy.special.jv(0, x)` or `math.pi`.
    fn module_prefix(&self) -> Option<Box<Error>> {
        let module = last_word(self.before);
        let path = self.after.strip_prefix('.')?;
        let path = &path[..path.find(|c| !in_word(c) && c != '.').unwrap_or(path.len())];
        let name = last_word(path);
        if !module.starts_with(char::is_alphabetic) || !name.starts_with(char::is_alphabetic) {
            return None;
        }
        let help = match self.after[1 + path.len()..].starts_with('(') {
            true => foreign::function_help(name),
            false if matches!(name, "real" | "imag") => Some("write `z.re` or `z.im`".to_owned()),
            false => foreign::constant_help(name),
        };
        let span = self.source.span_of(module).to(self.source.span_of(name));
        let help = help.unwrap_or_else(|| "a name holds only letters, digits and `_`".to_owned());
        Some(error(span, "a name takes no prefix with a `.`").help(help))
    }

    fn foreign_operator(&self) -> Option<Box<Error>> {
        const OPERATORS: &[(&str, &str)] = &[
            (".^", "write `^`"),
            (".*", "write `*`"),
            ("./", "write `/`"),
            ("...", "a statement may run over several lines as it is"),
            ("*^", "write a power of ten as in `1.5e-3`"),
            ("===", "write `==`"),
            ("=!=", UNEQUAL),
            ("~=", UNEQUAL),
            ("<>", UNEQUAL),
            ("/=", UNEQUAL),
            ("&&", SEPARATE),
            ("&", SEPARATE),
            ("∧", SEPARATE),
            ("||", EITHER),
            ("∨", EITHER),
            ("√", "write `sqrt(x)`"),
            ("°", "angles are in radians: write `30*pi/180`"),
            ("\\", "write TeX as plain text, as in `sin(pi*x)/2`"),
            ("^{", "group with `( )`"),
        ];
        let (code, here) = (&self.source.code, self.found_span().start);
        // The grammar may have taken the operator's first characters for one of ours.
        let place = |operator: &str| {
            let mut starts = here.saturating_sub(operator.len() - 1)..=here;
            starts.find(|&at| code.as_bytes()[at..].starts_with(operator.as_bytes()))
        };
        let mut known = OPERATORS.iter();
        let (at, &(operator, help)) = known.find_map(|entry| Some((place(entry.0)?, entry)))?;
        let span = Span::new(at, at + operator.len());
        Some(match help {
            SEPARATE | EITHER if self.is_csp() => self
                .unexpected()
                .help("join conditions with `and` and `or`"),
            SEPARATE | EITHER => joined_constraints(span, operator, help),
            UNEQUAL if !self.is_csp() => self.unexpected().help("write `abs(a - b) > 0`"),
            _ => error(span, format!("`{operator}` is not an operator here")).help(help),
        })
    }

    fn follows_digit(&self) -> bool {
        self.source.code[..self.found_span().start].ends_with(|c: char| c.is_ascii_digit())
    }

    fn foreign_csp(&self) -> Option<Box<Error>> {
        let (here, after_operand) = (self.found_span(), self.expects(Rule::operator));
        let in_loop_heading = first_token(self.before) == "for";
        let earlier = |ending| self.before.ends_with(ending);
        let help = match self.found {
            "and" | "or" if after_operand && self.is_csp() => {
                "only comparisons are joined with `and` and `or`"
            }
            "and" if after_operand => return Some(joined_constraints(here, "and", SEPARATE)),
            "or" if after_operand => return Some(joined_constraints(here, "or", EITHER)),
            "|" if !after_operand => "write `abs(x)`",
            _ if !self.is_csp() => return None,
            "*" if earlier("(") => "start a comment with `#`",
            "(" if self.rest().starts_with("(*") => "start a comment with `#`",
            "|" => "join conditions with `and` and `or`",
            "=" if earlier(":") => "name a value as in `let s = a + b;`",
            ":" if self.rest().starts_with(":=") => FUNCTION,
            "@" if !after_operand => FUNCTION,
            _ if last_word(self.before) == "lambda" && self.rest().contains(':') => FUNCTION,
            "=" | ":" | "{"
                if in_loop_heading && !self.before.contains("..") && !self.is_slice() =>
            {
                "a loop is written `for i in 1..n { ... }`"
            }
            "for" if after_operand && self.open_brackets().next().is_some() => {
                "write a sum as in `sum(i in 1..n, x[i])`"
            }
            "{" if !after_operand && !self.before.is_empty() => "a list is written `[1, 2]`",
            "'" if after_operand => "write a derivative as in `diff(x^2, x)`",
            "j" if self.follows_digit() && self.source.code.contains("complex") => {
                "an imaginary number is written `2i`, and a product `2*j`"
            }
            "!" if after_operand => "write a factorial as `gamma(n + 1)`",
            _ => return None,
        };
        Some(self.unexpected().help(help))
    }

    /// Whether this is the `:` of `1:3`, which has help of its own.
    fn is_slice(&self) -> bool {
        self.found == ":" && !self.before.ends_with(')')
    }
}

fn joined_constraints(span: Span, word: &str, help: &str) -> Box<Error> {
    error(span, format!("constraints cannot be joined with `{word}`")).help(help)
}
