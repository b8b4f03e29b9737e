//! A graph means what its text means.

use csymc_dsl::blueprint::{Blueprint, Node, Operation, Role};
use csymc_dsl::{Expr, Language, read};

fn push(blueprint: &mut Blueprint, operation: Operation, operands: &[usize]) -> usize {
    let operands = operands.to_vec();
    (blueprint.nodes).push(Node {
        operation,
        operands,
    });
    blueprint.nodes.len() - 1
}

/// One unbounded variable, which is node 0.
fn with_variable(name: &str) -> Blueprint {
    let mut blueprint = Blueprint::default();
    push(&mut blueprint, Operation::Symbol(name.into()), &[]);
    blueprint.roles.push(Role::Variable {
        bounds: [None; 2],
        is_integer: false,
    });
    blueprint
}

#[test]
fn a_graph_unrolls_as_its_listing_does() {
    let mut blueprint = with_variable("x");
    let tenth = push(&mut blueprint, Operation::Number("0.1".into()), &[]);
    let sine = push(&mut blueprint, Operation::Call("sin".into()), &[0]);
    let inner = push(&mut blueprint, Operation::Sum, &[0, tenth]);
    let outer = push(&mut blueprint, Operation::Sum, &[inner, sine]);
    let constraint = push(&mut blueprint, Operation::Below, &[outer, 0]);
    blueprint.constraints.push(constraint);

    let (model, listing) = blueprint.build().unwrap();
    assert_eq!(listing, "x + 0.1 + sin(x) < x");
    let text = read("model", &format!("var x; {listing};"), Language::Csp, &[]).unwrap();
    assert_eq!(model.exprs, text.exprs);
    assert_eq!(model.constraints[0].line, 1);
}

#[test]
fn a_long_chain_is_one_sum_and_a_shared_node_is_stored_once() {
    let mut blueprint = with_variable("any name; at all");
    let chain = (0..20_000).fold(0, |sum, _| push(&mut blueprint, Operation::Sum, &[0, sum]));
    let doubled = (0..200).fold(chain, |sum, _| {
        push(&mut blueprint, Operation::Sum, &[sum, sum])
    });
    blueprint.objective = Some((doubled, false));

    let (model, listing) = blueprint.build().unwrap();
    assert_eq!(model.variables[0].name, "any name; at all");
    assert_eq!(model.exprs.len(), 202);
    assert!(matches!(&model.exprs[1], Expr::Sum(terms) if terms.len() == 20_001));
    assert!(listing.len() < 400);
}

#[test]
fn a_fault_shows_its_expression() {
    let mut blueprint = with_variable("x");
    let bessel = push(&mut blueprint, Operation::Call("besselj".into()), &[0, 0]);
    blueprint.objective = Some((bessel, true));
    let message = blueprint.build().unwrap_err();
    assert!(message.starts_with("in `besselj(x, x)`: expected a constant integer"));
}
