//! Expressions, from prefix form into the graph. They nest without limit, so the operators that
//! wait for operands are kept in a list and not on the stack.

use super::cursor::{Cursor, Place, Result, quoted};
use super::header::Header;
use super::meaning::{calculate, connect, pairs};
use super::numbers::{Numbers, Reading};
use super::operators::{Arithmetic, Arity, Connective, Operator, operator};
use crate::graph::{BadPower, Graph, Real};
use crate::logic::{Formula, Test};
use crate::{Binary, Diagnostics, Expr, Unary, limits};

/// What one line of an expression costs, in the steps of [`limits::STEPS`]. That also bounds the
/// memory of those that wait.
const STEPS_PER_ITEM: usize = 4;

/// What an expression stands for. Each kind serves as the other, with 0 for false.
pub(super) enum Value {
    Number(Real),
    Truth(Formula),
}

struct Waiting {
    operator: Operator,
    /// Where its operands start, among those that are read and not yet used.
    first: usize,
    count: usize,
    place: Place,
}

pub(super) struct Expressions {
    pub graph: Graph,
    pub numbers: Numbers,
    variables: usize,
    /// Each is one node of the graph, however often it is used.
    defined: Vec<Option<Real>>,
    /// The bases of powers whose exponents vary over the integers. Bounds may come later.
    pub bases_to_check: Vec<(Real, Place)>,
}

impl Value {
    pub fn number(self, graph: &mut Graph) -> Real {
        match self {
            Self::Number(real) => real,
            Self::Truth(formula) => graph.conditional(formula, Real::ONE, Real::ZERO),
        }
    }

    pub fn truth(self, graph: &mut Graph) -> Formula {
        match self {
            Self::Number(real) => graph.test(real, Test::NotZero),
            Self::Truth(formula) => formula,
        }
    }
}

impl Expressions {
    pub fn new(header: &Header, reading: Reading) -> Self {
        let mut graph = Graph::default();
        let integers = (0..header.variables).filter(|&variable| header.is_integer(variable));
        graph.wholeness.variables = integers.collect();
        Self {
            graph,
            numbers: Numbers::new(reading),
            variables: header.variables,
            defined: vec![None; header.defined_variables],
            bases_to_check: Vec::new(),
        }
    }

    /// A `V` segment, after its letter.
    pub fn define(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        let index = cursor.index(self.variables + self.defined.len(), "variable")?;
        let position = index.checked_sub(self.variables);
        let Some(position) = position.filter(|&position| self.defined[position].is_none()) else {
            return Err(cursor.fault(&format!("`v{index}` is defined twice")));
        };
        let count = cursor.count()?;
        // The next number says which constraints use it.
        cursor.integer()?;
        cursor.end_line()?;
        let mut terms = self.linear_terms(cursor, count)?;
        terms.insert(0, self.number(cursor)?);
        self.defined[position] = Some(self.graph.sum(terms));
        Ok(())
    }

    /// `count` lines, each of a variable and its coefficient.
    pub fn linear_terms(&mut self, cursor: &mut Cursor<'_>, count: usize) -> Result<Vec<Real>> {
        let mut terms = Vec::new();
        for _ in 0..count {
            let variable = self.variable(cursor)?;
            let coefficient = self.numbers.constant(&mut self.graph, cursor.finite()?);
            // A zero only marks a variable of the nonlinear part.
            if coefficient != Real::ZERO {
                terms.push(self.graph.product(vec![coefficient, variable]));
            }
            self.spend(STEPS_PER_ITEM, cursor)?;
            cursor.end_line()?;
        }
        Ok(terms)
    }

    pub fn number(&mut self, cursor: &mut Cursor<'_>) -> Result<Real> {
        Ok(self.value(cursor)?.number(&mut self.graph))
    }

    pub fn truth(&mut self, cursor: &mut Cursor<'_>) -> Result<Formula> {
        Ok(self.value(cursor)?.truth(&mut self.graph))
    }

    /// Accounts for work that is about to be done, and for what the graph has done.
    pub fn spend(&mut self, steps: usize, cursor: &Cursor<'_>) -> Result<()> {
        self.graph.steps = self.graph.steps.saturating_add(steps);
        let passed = self.graph.passed_limit();
        passed.map_or(Ok(()), |(limit, what)| Err(cursor.over_limit(limit, what)))
    }

    fn value(&mut self, cursor: &mut Cursor<'_>) -> Result<Value> {
        let (mut waiting, mut operands) = (Vec::<Waiting>::new(), Vec::new());
        loop {
            self.spend(STEPS_PER_ITEM, cursor)?;
            match cursor.letter()? {
                b'o' => match (read_operator(cursor, operands.len())?, waiting.last_mut()) {
                    // `a + b + c` is one sum, as in the other languages.
                    (inner, Some(outer)) if inner.is_part_of(outer) => {
                        outer.count = outer.count.saturating_add(inner.count) - 1;
                    }
                    (inner, _) => waiting.push(inner),
                },
                letter => operands.push(Value::Number(self.leaf(letter, cursor)?)),
            }
            while let Some(ready) = waiting.pop_if(|last| operands.len() - last.first == last.count)
            {
                let taken = operands.split_off(ready.first);
                operands.push(self.apply(&ready, taken, &cursor.at(ready.place))?);
            }
            if waiting.is_empty() {
                return Ok(operands.remove(0));
            }
        }
    }

    fn leaf(&mut self, letter: u8, cursor: &mut Cursor<'_>) -> Result<Real> {
        let leaf = match letter {
            b'v' => self.variable(cursor)?,
            b'n' => self.numbers.constant(&mut self.graph, cursor.finite()?),
            b's' => Real::Integer(cursor.short_integer()?.into()),
            b'l' => Real::Integer(cursor.integer()?.into()),
            b'h' => return Err(cursor.refusal("strings are not supported", "use numbers")),
            _ => {
                let found = quoted(&[letter]);
                return Err(cursor.fault(&format!("expected an expression, found `{found}`")));
            }
        };
        cursor.end_line()?;
        Ok(leaf)
    }

    fn variable(&mut self, cursor: &mut Cursor<'_>) -> Result<Real> {
        let index = cursor.index(self.variables + self.defined.len(), "variable")?;
        match index.checked_sub(self.variables) {
            None => Ok(self.graph.node(Expr::Variable(index))),
            Some(position) => (self.defined[position])
                .ok_or_else(|| cursor.fault(&format!("`v{index}` is used before it is defined"))),
        }
    }

    fn apply(
        &mut self,
        ready: &Waiting,
        mut operands: Vec<Value>,
        cursor: &Cursor<'_>,
    ) -> Result<Value> {
        if let Operator::AllDifferent | Operator::SomeSame = ready.operator {
            self.spend(
                ready
                    .count
                    .saturating_mul(ready.count)
                    .saturating_mul(STEPS_PER_ITEM),
                cursor,
            )?;
        }
        let graph = &mut self.graph;
        let value = match ready.operator {
            Operator::Calculate(operator) => {
                let reals = numbers(graph, operands);
                Value::Number(calculate(graph, operator, reals))
            }
            Operator::Power => {
                let reals = numbers(graph, operands);
                Value::Number(self.power(reals[0], reals[1], cursor)?)
            }
            Operator::If => {
                let condition = operands.remove(0).truth(graph);
                let branches = numbers(graph, operands);
                Value::Number(graph.conditional(condition, branches[0], branches[1]))
            }
            Operator::Connect(operator) => {
                let truths = operands.into_iter().map(|one| one.truth(graph)).collect();
                Value::Truth(connect(graph, operator, truths))
            }
            Operator::Compare(test) => {
                let sides = numbers(graph, operands);
                Value::Truth(graph.compare(sides[0], test, sides[1]))
            }
            Operator::CompareSwapped(test) => {
                let sides = numbers(graph, operands);
                Value::Truth(graph.compare(sides[1], test, sides[0]))
            }
            Operator::AllDifferent => {
                let reals = numbers(graph, operands);
                Value::Truth(Formula::all(pairs(graph, &reals, Test::NotZero)))
            }
            Operator::SomeSame => {
                let reals = numbers(graph, operands);
                Value::Truth(Formula::any(pairs(graph, &reals, Test::Zero)))
            }
        };
        let mut steps = 0;
        if let Value::Truth(formula) = &value {
            if formula.ors() > limits::ORS {
                return Err(cursor.over_limit(limits::ORS, "`or`s in one condition"));
            }
            // `<==>` doubles its operands, so a short file can hold a huge formula.
            steps = STEPS_PER_ITEM * comparisons(formula);
        }
        self.spend(steps, cursor).map(|()| value)
    }

    fn power(&mut self, base: Real, exponent: Real, cursor: &Cursor<'_>) -> Result<Real> {
        if self.graph.is_whole(exponent) {
            self.bases_to_check.push((base, cursor.place));
        }
        if let Some(integer) = self.numbers.integer_within(&mut self.graph, exponent) {
            // The integer may be what was meant, and it allows a negative base.
            let size = self.graph.unary(Unary::Abs, base);
            let power = self.graph.binary(Binary::Pow, size, exponent);
            let sign = (integer % 2.0 != 0.0).then(|| self.graph.unary(Unary::Sign, base));
            return Ok(self
                .graph
                .product([power].into_iter().chain(sign).collect()));
        }
        (self.graph.real_power(base, exponent)).map_err(|fault| bad_power(fault, cursor))
    }
}

impl Waiting {
    fn is_part_of(&self, outer: &Self) -> bool {
        let is_associative = matches!(
            self.operator,
            Operator::Calculate(Arithmetic::Sum | Arithmetic::Product)
                | Operator::Connect(Connective::All | Connective::Any)
        );
        is_associative && self.operator == outer.operator
    }
}

/// An `o` line after its letter, and the line that counts the operands if there is one.
fn read_operator(cursor: &mut Cursor<'_>, first: usize) -> Result<Waiting> {
    let (place, code) = (cursor.place, cursor.integer()?);
    let (operator, arity) = operator(code).map_err(|name| match name {
        Some(name) => {
            let message = format!("{name} (operator `o{code}`) is not supported");
            cursor.refusal(&message, "`floor`, `ceil`, `abs` and `if` on numbers are")
        }
        None => cursor.fault(&format!("unknown operator `o{code}`")),
    })?;
    cursor.end_line()?;
    let count = match arity {
        Arity::Fixed(count) => count,
        Arity::Counted(each) => {
            let count = cursor.count()?;
            if count == 0 {
                return Err(cursor.fault(&format!("the operator `o{code}` has no operands")));
            }
            cursor.end_line()?;
            count * each
        }
    };
    Ok(Waiting {
        operator,
        first,
        count,
        place,
    })
}

pub(super) fn bad_power(fault: BadPower, cursor: &Cursor<'_>) -> Diagnostics {
    let (message, help) = fault.words();
    cursor.refusal(&message, help)
}

fn numbers(graph: &mut Graph, operands: Vec<Value>) -> Vec<Real> {
    operands.into_iter().map(|one| one.number(graph)).collect()
}

fn comparisons(formula: &Formula) -> usize {
    match formula {
        Formula::Known(_) | Formula::Is(..) => 1,
        Formula::All(parts) | Formula::Any(parts) => parts.iter().map(comparisons).sum(),
    }
}
