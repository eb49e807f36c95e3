//! The syntax tree. Nodes refer to each other by id, and borrow their text from the source.

use std::ops::{Index, Range};

/// Byte offsets into the source.
pub type Span = Range<usize>;

/// An [`Expression`] in a [`Tree`].
#[derive(Clone, Copy, Debug)]
pub struct ExpressionId(usize);

/// A [`Statement`] in a [`Tree`].
#[derive(Clone, Copy, Debug)]
pub struct StatementId(usize);

/// A name that is being defined or assigned to.
#[derive(Debug)]
pub struct Name<'source> {
    /// As it is written.
    pub text: &'source str,
    /// Where it is written.
    pub span: Span,
}

/// `fn name(parameters) { body }`.
#[derive(Debug)]
pub struct Function<'source> {
    /// The variable that holds it.
    pub name: Name<'source>,
    /// The variables that hold its arguments.
    pub parameters: Vec<Name<'source>>,
    /// Its statements.
    pub body: Vec<StatementId>,
}

/// What a program does.
#[derive(Debug)]
pub enum Statement<'source> {
    /// `let name = value;`
    Let(Name<'source>, ExpressionId),
    /// `name = value;`
    Assign(Name<'source>, ExpressionId),
    /// `value;`
    Evaluate(ExpressionId),
    /// `fn name(a, b) { … }`
    Define(Function<'source>),
    /// `return value;`
    Return(Option<ExpressionId>),
    /// `if condition { … } else …`
    If(ExpressionId, Vec<StatementId>, Option<StatementId>),
    /// `while condition { … }`
    While(ExpressionId, Vec<StatementId>),
    /// `for name in list { … }`
    For(Name<'source>, ExpressionId, Vec<StatementId>),
    /// `{ … }`
    Block(Vec<StatementId>),
}

/// What gives a value.
#[derive(Debug)]
pub enum Expression<'source> {
    /// `nil`
    Nil,
    /// `true` or `false`
    Boolean(bool),
    /// `1.5`
    Number(f64),
    /// A stretch of plain text in a string.
    Text(&'source str),
    /// `"text {value} text"`
    Interpolation(Vec<ExpressionId>),
    /// `[a, b]`
    List(Vec<ExpressionId>),
    /// `name`
    Variable(&'source str),
    /// `-a`
    Negate(ExpressionId),
    /// `!a`
    Not(ExpressionId),
    /// `a && b`
    And(ExpressionId, ExpressionId),
    /// `a || b`
    Or(ExpressionId, ExpressionId),
    /// `a + b`
    Binary(ExpressionId, Operator, ExpressionId),
    /// `function(a, b)`
    Call(ExpressionId, Vec<ExpressionId>),
    /// `list[index]`
    Index(ExpressionId, ExpressionId),
}

/// An operator that needs both of its operands.
#[derive(Clone, Copy, Debug)]
pub enum Operator {
    /// `==`
    Equal,
    /// `!=`
    Unequal,
    /// `<`
    Less,
    /// `<=`
    AtMost,
    /// `>`
    Greater,
    /// `>=`
    AtLeast,
    /// `..`
    Range,
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `*`
    Multiply,
    /// `/`
    Divide,
    /// `%`
    Remainder,
}

/// All nodes of a program. Indexing it with an id gives the node and its span.
#[derive(Debug, Default)]
pub struct Tree<'source> {
    expressions: Vec<(Expression<'source>, Span)>,
    statements: Vec<(Statement<'source>, Span)>,
}

impl<'source> Tree<'source> {
    pub(crate) fn add_expression(&mut self, expression: Expression<'source>, span: Span) -> ExpressionId {
        self.expressions.push((expression, span));
        ExpressionId(self.expressions.len() - 1)
    }

    pub(crate) fn add_statement(&mut self, statement: Statement<'source>, span: Span) -> StatementId {
        self.statements.push((statement, span));
        StatementId(self.statements.len() - 1)
    }
}

impl<'source> Index<ExpressionId> for Tree<'source> {
    type Output = (Expression<'source>, Span);

    fn index(&self, id: ExpressionId) -> &Self::Output {
        &self.expressions[id.0]
    }
}

impl<'source> Index<StatementId> for Tree<'source> {
    type Output = (Statement<'source>, Span);

    fn index(&self, id: StatementId) -> &Self::Output {
        &self.statements[id.0]
    }
}
