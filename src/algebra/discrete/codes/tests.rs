use super::words::Packing;
use super::*;
use crate::algebra::Random;
use crate::algebra::fields::Sample;
use crate::algebra::poly::univariate::Univariate;

/// Prime fields, and those of 4, 9 and 16 elements; the last is a tower.
fn fields() -> Vec<Coefficients> {
    let [two, three, five, seven] = [2, 3, 5, 7].map(|prime| Coefficients::prime(&Integer::from(prime)));
    let four = two.with_root("a".into(), vec![two.one(); 3]);
    let nine = three.with_root("i".into(), vec![three.one(), three.zero(), three.one()]);
    let sixteen = four.with_root("b".into(), vec![four.generators()[0].1.clone(), four.one(), four.one()]);
    vec![two, three, five, seven, four, nine, sixteen]
}

fn elements(field: &Coefficients) -> Vec<Scalar> {
    let (mut random, mut elements) = (Random::new(0), Vec::new());
    while Some(elements.len().into()) != field.size() {
        elements.extend(Some(field.sample(&mut random, 0)).filter(|element| !elements.contains(element)));
    }
    elements
}

fn weights_of_every_word(code: &Code) -> Vec<Integer> {
    let (field, elements) = (&code.field, elements(&code.field));
    let mut words = vec![vec![field.zero(); code.length()]];
    for row in 0..code.dimension() {
        let moved = |word: &Vec<Scalar>, factor: &Scalar| {
            let mut word = word.clone();
            field.add_multiple(&mut word, factor, code.generator.row(row));
            word
        };
        words = words.iter().flat_map(|word| elements.iter().map(|factor| moved(word, factor))).collect();
    }
    let mut counts = vec![Integer::ZERO; code.length() + 1];
    words.iter().for_each(|word| counts[word.iter().filter(|symbol| !field.is_zero(symbol)).count()] += &Integer::ONE);
    counts
}

fn random_code(field: &Coefficients, random: &mut Random, rows: usize, length: usize) -> Code {
    Code::new(field, &Matrix::from_fn(rows, length, |_, _| field.sample(random, 0))).unwrap()
}

/// The most rows for which there are at most 1000 words.
fn most_rows(field: &Coefficients) -> usize {
    (10.0 / field.size().unwrap().log2() - 0.01) as usize
}

#[test]
fn each_method_gives_the_weights_of_listing_every_word() {
    let mut random = Random::new(1);
    for field in fields() {
        for length in [3, 6, 9, 12, 25, 70] {
            let code = random_code(&field, &mut random, most_rows(&field), length);
            let weights = weights_of_every_word(&code);
            assert_eq!(code.weight_distribution(), weights);
            assert_eq!(code.listed_weights(&Packing::new(&field, length).unwrap()), weights);
            assert!(length > 12 || code.weights_from_ranks(&code.ranks()) == weights);
            assert_eq!(code.search(), (1..=length).find(|&weight| !weights[weight].is_zero()));
        }
    }
}

#[test]
fn macwilliams_identity_ties_a_code_to_its_dual() {
    let mut random = Random::new(2);
    for field in fields() {
        let (rows, units) = (most_rows(&field), field.size().unwrap() - Integer::ONE);
        let code = random_code(&field, &mut random, rows, 2 * rows - 1);
        let enumerator = |weights: Vec<Integer>, x: &Integer, y: &Integer| {
            let term = |(w, count): (usize, &Integer)| count * &x.pow((code.length() - w) as u64) * y.pow(w as u64);
            weights.iter().enumerate().map(term).fold(Integer::ZERO, |sum, term| sum + term)
        };
        let (x, y) = (Integer::from(1_000_003), Integer::from(7));
        assert_eq!(
            enumerator(weights_of_every_word(&code.dual()), &x, &y) * code.alphabet.pow(code.dimension() as u64),
            enumerator(code.weight_distribution(), &(&x + &(&units * &y)), &(&x - &y))
        );
    }
}

#[test]
fn a_reed_solomon_code_is_recognised_and_decoded_up_to_half_its_distance() {
    let mut random = Random::new(3);
    for field in fields() {
        let (line, points) = (Univariate(field.clone()), elements(&field));
        for dimension in 1..=points.len() {
            let powers = Matrix::from_fn(dimension, points.len(), |i, j| field.pow(&points[j], i as u64));
            let code = Code::new(&field, &powers).unwrap();
            assert!(code.is_cauchy());
            assert!(dimension > most_rows(&field) || code.weight_distribution() == weights_of_every_word(&code));
            let message = line.trim((0..dimension).map(|_| field.sample(&mut random, 0)).collect());
            let mut word: Vec<Scalar> = points.iter().map(|point| line.evaluate(&message, point)).collect();
            for symbol in 0..=(points.len() - dimension) / 2 {
                assert_eq!(decode(&field, &points, dimension, &word).as_ref(), Ok(&message));
                word[symbol] = field.add(&word[symbol], &field.one());
            }
            assert_ne!(decode(&field, &points, dimension, &word), Ok(message));
        }
    }
}
