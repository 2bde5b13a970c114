package dev.croupier;

import static dev.croupier.engine.Stop.evaluations;
import static org.assertj.core.api.Assertions.assertThat;

import dev.croupier.distribution.Normal;
import dev.croupier.distribution.Poisson;
import dev.croupier.engine.Checkpoint;
import dev.croupier.engine.Workers;
import dev.croupier.random.RandomStream;
import dev.croupier.result.Estimate;
import java.io.File;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.ObjIntConsumer;
import org.junit.jupiter.api.Test;

/** A server loads an application, and Croupier with it, over and over, on threads that outlive them all. */
class RedeploymentTest {
    /** Each deployment does one kind of work, so that twenty are quick. */
    public static final class Application implements ObjIntConsumer<Executor> {
        @Override
        public void accept(Executor serversPool, int deployment) {
            switch (deployment) {
                case 0 ->
                    System.out.println(Model.of(m -> {
                                Variable mu = m.variable("mu", Normal.of(0, 10));
                                m.observe(new double[] {4.9, 5.3}, i -> Normal.of(mu.get(), 0.3));
                            })
                            .continuing(Checkpoint.inMemory())
                            .estimate(1, evaluations(3000), 2));
                case 1 ->
                    Targets.logDensity(x -> -x * x * x * x)
                            .expectation(x -> x)
                            .estimate(1, evaluations(3000), Workers.on(serversPool, 2))
                            .getLearnedProposal()
                            .draw(RandomStream.of(1), new double[1]);
                case 2 -> Targets.of(Poisson.of(3)).expectation(k -> k).estimate(1, evaluations(3000), 1);
                case 3 -> {
                    Estimate tail =
                            Targets.of(Normal.of(0, 1)).quantile(0.99, x -> x).estimate(1, evaluations(3000), 2);
                    System.out.println(tail.plus(tail));
                }
                default ->
                    Simulations.expectation(RandomStream::nextUniform)
                            .using(Methods.crude())
                            .estimate(1, evaluations(16), 2);
            }
        }
    }

    @SuppressWarnings("unchecked") // It is an Application, of another class loader.
    private static WeakReference<ClassLoader> deploy(int deployment, ExecutorService pool) throws Exception {
        List<URL> path = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        Thread thread = Thread.currentThread();
        ClassLoader own = thread.getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            thread.setContextClassLoader(loader);
            Object application = loader.loadClass(Application.class.getName())
                    .getConstructor()
                    .newInstance();
            ((ObjIntConsumer<Executor>) application).accept(pool, deployment);
            return new WeakReference<>(loader);
        } finally {
            thread.setContextClassLoader(own);
        }
    }

    @Test
    void twentyDeploymentsLeaveNoClassLoaderAlive() throws IOException {
        byte[] output = ChildJvm.start(RedeploymentTest.class).getInputStream().readAllBytes();
        assertThat(new String(output, StandardCharsets.UTF_8)).contains("alive: 0 of 20");
    }

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newSingleThreadExecutor(task -> {
            Thread thread = new Thread(task);
            thread.setDaemon(true);
            return thread;
        });
        pool.submit(() -> {}).get();
        List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
        for (int deployment = 0; deployment < 20; deployment++) {
            loaders.add(deploy(deployment, pool));
        }
        for (int tries = 0; tries < 100 && loaders.stream().anyMatch(each -> !each.refersTo(null)); tries++) {
            Thread.sleep(50);
            System.gc();
        }
        System.out.println("alive: "
                + loaders.stream().filter(each -> !each.refersTo(null)).count() + " of 20");
    }
}
