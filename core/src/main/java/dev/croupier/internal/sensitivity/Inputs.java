package dev.croupier.internal.sensitivity;

import dev.croupier.internal.Check;
import dev.croupier.internal.problem.Factor;
import dev.croupier.internal.problem.Problem;
import dev.croupier.internal.problem.Space;
import dev.croupier.internal.text.ArrayText;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Which of a model's uniforms belong to each input. Sobol's decomposition needs independent inputs, so the least that
 * can be one is a {@link Factor}: variables with a joint distribution stay together, and one whose distribution
 * depends on others is represented by the uniforms that are its own (Rosenblatt, 1952).
 */
public final class Inputs {
    /** The name of the model's random stream, unless a variable has it. */
    private static final String RANDOM = "random";

    /** Each costs an evaluation for every draw, and two columns. */
    private static final int MAX_INPUTS = 1000;

    /**
     * What is drawn anew together.
     *
     * @param uniforms its coordinates in the unit cube
     * @param stream whether the model's random stream is part of it
     */
    public record Input(String name, List<Integer> uniforms, boolean stream) implements Serializable {}

    private record Block(List<String> names, List<Integer> uniforms) {
        /** An array's name, if it is the whole of one; otherwise its variables'. */
        String name(List<String> all) {
            String array = arrayOf(names.get(0));
            return names.size() > 1 && names.equals(elements(array, all)) ? array : String.join(" & ", names);
        }
    }

    private Inputs() {}

    /** Every independent part of the model's variables, in order. */
    public static List<Input> of(Problem model) {
        List<Block> blocks = blocks(model);
        String counted = "the number of inputs (make groups of them)";
        Check.between(counted, blocks.size(), 1, MAX_INPUTS);
        return blocks.stream()
                .map(block -> new Input(block.name(model.names()), block.uniforms(), false))
                .toList();
    }

    /** Named groups of variables, arrays, elements and the stream. */
    public static List<Input> of(Problem model, Map<String, List<String>> groups) {
        Check.between("the number of groups", Check.notNull("groups", groups).size(), 1, MAX_INPUTS);
        List<Block> blocks = blocks(model);
        List<Input> inputs = new ArrayList<>();
        groups.forEach(
                (name, members) -> inputs.add(group(Check.notNull("name", name), members, blocks, model.names())));
        return List.copyOf(inputs);
    }

    private static Input group(String name, List<String> members, List<Block> blocks, List<String> all) {
        String group = "the group \"" + name + '"';
        Check.that(!Check.notNull(group, members).isEmpty(), group, "name a variable", "empty");
        Set<String> chosen = new LinkedHashSet<>();
        boolean stream = false;
        for (String member : members) {
            List<String> found =
                    all.contains(Check.notNull("each input", member)) ? List.of(member) : elements(member, all);
            if (found.isEmpty() && !member.equals(RANDOM)) {
                String rule = "be \"random\" or a variable with a distribution (" + ArrayText.list(all.size(), all::get)
                        + ")";
                throw Check.failure("each input", rule, '"' + member + '"');
            }
            stream |= found.isEmpty();
            chosen.addAll(found);
        }
        List<Integer> uniforms = new ArrayList<>();
        for (Block block : blocks) {
            if (block.names().stream().anyMatch(chosen::contains)) {
                String together = ArrayText.list(block.names().size(), block.names()::get);
                String rule = "hold all of " + together + " or none, since they depend on each other";
                Check.that(chosen.containsAll(block.names()), group, rule, members);
                uniforms.addAll(block.uniforms());
            }
        }
        return new Input(name, List.copyOf(uniforms), stream);
    }

    private static List<Block> blocks(Problem model) {
        Check.that(
                model.kind() == Problem.Kind.EXPECTATION,
                "a model for sensitivity",
                "have no data and no flat prior, since those make its variables dependent",
                "one with a likelihood or a flat prior");
        List<Block> blocks = new ArrayList<>();
        int slot = 0;
        int uniform = 0;
        for (Factor factor : model.factors()) {
            List<String> names = model.names().subList(slot, slot + factor.dimension(Space.POINT));
            int count = factor.dimension(Space.CUBE);
            Check.that(
                    count > 0,
                    "each variable, for sensitivity,",
                    "be one that uniforms can drive (use inverted(), or draw it from random)",
                    '"' + names.get(0) + '"');
            blocks.add(new Block(
                    names, IntStream.range(uniform, uniform + count).boxed().toList()));
            slot += names.size();
            uniform += count;
        }
        return blocks;
    }

    private static String arrayOf(String element) {
        return element.replaceFirst("\\[\\d+]$", "");
    }

    private static List<String> elements(String array, List<String> all) {
        return all.stream()
                .filter(name -> name.startsWith(array + "[") && arrayOf(name).equals(array))
                .toList();
    }
}
