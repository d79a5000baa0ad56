import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.nio.file.*;
import java.util.*;
import javax.tools.*;

/** Prints what the example prints, from javac's parser, for each file that the given file lists. */
public class Census extends TreeScanner<Void, Void> {
    int classes, methods, calls, lambdas, casts, comparisons, shifts;

    @Override
    public Void scan(Tree tree, Void nothing) {
        if (tree != null && seen.add(tree)) {
            switch (tree.getKind()) {
                case CLASS, INTERFACE, ENUM, RECORD, ANNOTATION_TYPE -> classes++;
                case METHOD -> methods++;
                case METHOD_INVOCATION -> calls++;
                case LAMBDA_EXPRESSION -> lambdas++;
                case TYPE_CAST -> casts++;
                case LESS_THAN, GREATER_THAN -> comparisons++;
                case RIGHT_SHIFT, UNSIGNED_RIGHT_SHIFT -> shifts++;
                default -> {}
            }
        }
        return super.scan(tree, nothing);
    }

    /** The variables of one declaration share its annotations. */
    final Set<Tree> seen = Collections.newSetFromMap(new IdentityHashMap<>());

    public static void main(String[] arguments) throws Exception {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        StandardJavaFileManager files = javac.getStandardFileManager(null, null, java.nio.charset.StandardCharsets.UTF_8);
        for (String path : Files.readAllLines(Path.of(arguments[0]))) {
            var faults = new DiagnosticCollector<JavaFileObject>();
            var task = (JavacTask) javac.getTask(null, files, faults, null, null, files.getJavaFileObjects(path));
            Census it = new Census();
            it.scan(task.parse(), null);
            if (faults.getDiagnostics().stream().noneMatch(fault -> fault.getKind() == Diagnostic.Kind.ERROR)) {
                System.out.printf("%s: %d classes, %d methods, %d calls, %d lambdas, %d casts, %d comparisons, %d shifts%n",
                    path, it.classes, it.methods, it.calls, it.lambdas, it.casts, it.comparisons, it.shifts);
            }
        }
    }
}
